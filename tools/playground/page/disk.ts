/** The page's client of the server, which keeps the project in step with its files on disk. */
import type { Revision, Story } from '../protocol.ts';

const POLL_MILLISECONDS = 1000;
const UNREACHABLE = 'the anselme playground command does not answer: start it again';

export class Disk {
  private version: string | null = null;
  /** Requests go one at a time, so that an old answer cannot follow a newer one. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly id: string,
    private readonly onChange: (project: Story) => void,
    /** Told why the files cannot be read, and undefined when they can again. */
    private readonly onTrouble: (reason: string | undefined) => void,
  ) {
    void this.poll();
  }

  /** Gives the reason if it fails. */
  save(revision: Revision): Promise<string | undefined> {
    return this.request({ method: 'PUT', body: JSON.stringify(revision) });
  }

  private async poll(): Promise<void> {
    if (!document.hidden) this.onTrouble(await this.request({ headers: { 'If-None-Match': this.version ?? '' } }));
    setTimeout(() => void this.poll(), POLL_MILLISECONDS);
  }

  private request(options: RequestInit): Promise<string | undefined> {
    const answer = this.queue.then(async () => {
      const response = await fetch(`projects/${this.id}`, options).catch(() => undefined);
      if (!response) return UNREACHABLE;
      if (response.status === 304) return undefined;
      if (!response.ok) return response.text();
      this.version = response.headers.get('ETag');
      this.onChange((await response.json()) as Story);
      return undefined;
    });
    return (this.queue = answer.catch(() => UNREACHABLE));
  }
}

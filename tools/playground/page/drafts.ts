/** A story with the writer's changes, which the browser keeps until they are saved or reverted. */
import type { Revision, Story } from '../protocol.ts';

export class Drafts {
  private readonly revisions = new Map<string, Revision | undefined>();
  /** False once the browser has refused to keep a draft. */
  areKept = true;

  constructor(public saved: Story) {}

  /** The story as it stands in the editor. */
  get story(): Story {
    return { ...this.saved, scripts: this.saved.scripts.map(({ name }) => ({ name, text: this.textOf(name) })) };
  }

  get hasChanges(): boolean {
    return this.saved.scripts.some(({ name }) => this.revisionOf(name));
  }

  textOf(name: string): string {
    return this.revisionOf(name)?.text ?? this.savedText(name);
  }

  savedText(name: string): string {
    return this.saved.scripts.find((script) => script.name === name)?.text ?? '';
  }

  revisionOf(name: string): Revision | undefined {
    if (!this.revisions.has(name)) this.revisions.set(name, this.recall(name));
    const revision = this.revisions.get(name);
    if (revision?.text !== this.savedText(name)) return revision;
    this.keep(name, undefined);
    return undefined;
  }

  /** Whether the file has changed since the draft was begun. */
  hasChangedOnDisk(name: string): boolean {
    const revision = this.revisionOf(name);
    return revision !== undefined && revision.replaces !== this.savedText(name);
  }

  edit(name: string, text: string): void {
    const saved = this.savedText(name);
    this.keep(name, text === saved ? undefined : { name, text, replaces: this.revisionOf(name)?.replaces ?? saved });
  }

  /** Bases a draft on the text that has just been saved, so that what was typed during the save is not a conflict. */
  rebase(name: string, replaces: string): void {
    const revision = this.revisionOf(name);
    if (revision) this.keep(name, { ...revision, replaces });
  }

  private keyOf(name: string): string {
    return `anselme-playground/${this.saved.id}/${name}`;
  }

  private keep(name: string, revision: Revision | undefined): void {
    this.revisions.set(name, revision);
    try {
      if (revision) localStorage.setItem(this.keyOf(name), JSON.stringify(revision));
      else localStorage.removeItem(this.keyOf(name));
    } catch {
      this.areKept = false;
    }
  }

  private recall(name: string): Revision | undefined {
    try {
      const { text, replaces } = JSON.parse(localStorage.getItem(this.keyOf(name)) ?? '{}') as Partial<Revision>;
      return typeof text === 'string' && typeof replaces === 'string' ? { name, text, replaces } : undefined;
    } catch {
      return undefined;
    }
  }
}

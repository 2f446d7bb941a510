/** The page's client of the worker. */
import type { Analysis, Command, Help, Play, Question, Report, Story } from '../protocol.ts';

/** The bundled worker, put in by the build: a page opened from a folder may start none from a file. */
declare const WORKER_SOURCE: string;

const TICK_MILLISECONDS = 100;

export interface EngineListener {
  onAnalysis(analysis: Analysis, story: Story): void;
  onPlay(play: Play): void;
  onCrash(message: string): void;
  /** Whether time is to stand still at a menu. */
  isAway(): boolean;
}

export class Engine {
  private readonly worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' })));
  /** One story is compiled at a time, and only the latest waits its turn. */
  private compiling: Story | undefined;
  private latest: Story | undefined;
  private readonly askers: ((help: Help) => void)[] = [];
  private nextTick: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: EngineListener) {
    this.worker.addEventListener('message', ({ data }: MessageEvent<Report>) => this.receive(data));
    this.worker.addEventListener('error', ({ message }) => {
      this.compileNext();
      listener.onCrash(message);
    });
  }

  compile(story: Story): void {
    this.latest = story;
    if (!this.compiling) this.send({ type: 'compile', story: (this.compiling = story) });
  }

  send(command: Command): void {
    clearTimeout(this.nextTick);
    this.worker.postMessage(command);
  }

  /** Unlike a command, a question leaves the story and its clock alone. */
  ask(question: Question): Promise<Help> {
    this.worker.postMessage({ type: 'ask', ...question } satisfies Command);
    return new Promise((resolve) => this.askers.push(resolve));
  }

  private receive(report: Report): void {
    if (report.type === 'help') return this.askers.shift()?.(report.help);
    const isCurrent = report.storyId === this.latest?.id;
    if (report.type === 'analysis') {
      const story = this.compiling!;
      this.compileNext();
      if (isCurrent) this.listener.onAnalysis(report.analysis, story);
    } else if (isCurrent) {
      this.listener.onPlay(report.play);
      this.scheduleTick(report.play);
    }
  }

  private compileNext(): void {
    const { compiling, latest } = this;
    this.compiling = undefined;
    if (compiling && latest !== compiling) this.compile(latest!);
  }

  private scheduleTick(play: Play): void {
    clearTimeout(this.nextTick);
    if (!play.isTimed) return;
    const start = performance.now();
    this.nextTick = setTimeout(() => {
      if (play.prompt.kind === 'menu' && this.listener.isAway()) this.scheduleTick(play);
      else this.send({ type: 'tick', seconds: Math.min(1, (performance.now() - start) / 1000) });
    }, TICK_MILLISECONDS);
  }
}

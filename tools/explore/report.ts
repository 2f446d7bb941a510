/** The report of an exploration, as text and as JSON. */
import { CompileError, formatDiagnostic } from '../../compiler/diagnostics.ts';
import type { ScriptError } from '../../vm/base/errors.ts';
import { counted, excerpt, percent, someOf, type SourceFinder, table, whole } from '../shared/wording.ts';
import type { CoveredLine } from './coverage.ts';
import type { Finding, Place, Route } from './findings.ts';
import { describeGaps } from './gaps.ts';
import type { Exploration } from './index.ts';
import type { ExploreOptions } from './options.ts';
import { MOST_EVENTS } from './headless-runner.ts';

export interface ReportContext {
  readonly options: ExploreOptions;
  /** The `anselme run` command that plays this story, up to its `--choices`. */
  readonly command: string;
  readonly sourceOf: SourceFinder;
}

const MOST_CALLS = 4;

export class Report {
  private readonly sources = new Map<string, ReturnType<SourceFinder>>();
  private readonly lines: (CoveredLine & Place)[];

  constructor(
    private readonly exploration: Exploration,
    private readonly context: ReportContext,
  ) {
    this.lines = exploration.coverage.flatMap(({ file, lines }) => lines.map((line) => ({ file, ...line })));
  }

  get isComplete(): boolean {
    return this.exploration.gaps.length === 0;
  }

  /** Whether a player can meet an error or get stuck. */
  get hasFaults(): boolean {
    return this.exploration.findings.some(({ kind }) => kind !== 'ending');
  }

  get unreached(): (CoveredLine & Place)[] {
    return this.lines.filter(({ isReached }) => !isReached);
  }

  pathOf(file: string): string {
    return this.sourceOf(file)?.path ?? file;
  }

  /** The verdict comes last, where a terminal leaves it in view. */
  toString(): string {
    const section = (heading: string, rows: string[]): string[] =>
      rows.length > 0 ? [[heading, ...rows].join('\n')] : [];
    const unreached = this.unreached.map(({ kind, wording, ...place }) => [
      this.place(place),
      kind === 'text' ? 'line' : kind,
      excerpt(kind === 'code' ? (this.sourceOf(place.file)?.lines[place.line - 1] ?? '') : wording),
    ]);
    const endings = this.found('ending').flatMap(({ place, text, route }) => [
      `  ${place ? `${this.place(place)}  ` : ''}${excerpt(text) || '(no line is shown)'}`,
      `    ${this.route(route)}`,
    ]);
    const stuck = [...this.found('trap'), ...this.found('endless')];
    return [
      ...this.found('error').map(({ error, route }) => `${this.error(error)}\n  ${this.route(route, true)}`),
      ...stuck.map((finding) => `${this.stuck(finding)}\n  ${this.route(finding.route)}`),
      ...section(this.isComplete ? 'Never reached' : 'Not reached in the paths played', table(0, unreached)),
      ...section('Endings, by their last line', endings),
      ...section(
        'Assumed',
        this.assumptions().map((assumption) => `  ${assumption}`),
      ),
      [this.summary(), ...this.verdict()].join('\n'),
    ].join('\n\n');
  }

  toJSON(): object {
    const { gaps, states, picks, plays, varied } = this.exploration;
    const located = <T extends Place>(place: T): T => ({ ...place, file: this.pathOf(place.file) });
    const way = (route: Route): object => {
      const { choices, seed, isReplayed: replayed, isShortest: shortest } = route;
      return { choices, seed, replayed, shortest, command: replayed ? this.command(route) : undefined };
    };
    return {
      complete: this.isComplete,
      ...{ gaps, states, menus: picks, plays, varied, assumed: this.assumptions() },
      errors: this.found('error').map(({ error: { message, trace }, route }) => ({
        message,
        trace: trace.map(located),
        ...way(route),
      })),
      traps: this.found('trap').map(({ menus, route }) => ({ menus: menus.map(located), ...way(route) })),
      endless: this.found('endless').map(({ place, route }) => ({ ...located(place), ...way(route) })),
      endings: this.found('ending').map(({ place, text, route }) => ({
        ...(place && located(place)),
        text,
        ...way(route),
      })),
      unreached: this.unreached.map(({ file, line, kind, wording }) => located({ file, line, kind, text: wording })),
      coverage: { lines: this.lines.length, reached: this.lines.length - this.unreached.length },
    };
  }

  private found<Kind extends Finding['kind']>(kind: Kind): Extract<Finding, { kind: Kind }>[] {
    return this.exploration.findings.filter(
      (finding): finding is Extract<Finding, { kind: Kind }> => finding.kind === kind,
    );
  }

  private sourceOf(file: string): ReturnType<SourceFinder> {
    if (!this.sources.has(file)) this.sources.set(file, this.context.sourceOf(file));
    return this.sources.get(file);
  }

  private place({ file, line }: Place): string {
    return `${this.pathOf(file)}:${line}`;
  }

  private error({ message, trace, cause }: ScriptError): string {
    if (trace.length === 0) return `error: ${message}`;
    const [{ file, line, column }, ...calls] = trace;
    const isBadFile = cause instanceof CompileError;
    const [heading, ...details] = isBadFile ? ['the file loaded here does not compile'] : message.split('\n');
    const sourceLine = this.sourceOf(file)?.lines[line - 1];
    const diagnostic = { code: 'run-time', message: heading, file: this.pathOf(file), line, column, sourceLine };
    return [
      formatDiagnostic({ ...diagnostic, severity: 'error' }).trimEnd(),
      ...(isBadFile ? cause.diagnostics.map((mistake) => formatDiagnostic(mistake).trimEnd()) : details),
      ...calls.slice(0, MOST_CALLS).map((call) => `  called from ${this.place(call)}`),
    ].join('\n');
  }

  private stuck(finding: Extract<Finding, { kind: 'trap' | 'endless' }>): string {
    if (finding.kind === 'endless') {
      return `${this.place(finding.place)}: the story goes on for over ${whole(MOST_EVENTS)} events without a menu or an end`;
    }
    const [first, ...others] = finding.menus;
    const places = [...new Set(others.map((menu) => this.place(menu)))].filter((place) => place !== this.place(first));
    return [
      `${this.place(first)}: the menu that starts with "${excerpt(first.text)}" can never be left`,
      ...(places.length > 0 ? [`  It only goes round by ${someOf(places)}.`] : []),
    ].join('\n');
  }

  private command({ choices, seed }: Route): string {
    const options = [choices.length > 0 && `--choices ${choices.join()}`, seed !== undefined && `--seed ${seed}`];
    return [this.context.command, ...options].filter(Boolean).join(' ');
  }

  private route(route: Route, tellsLength = false): string {
    const { choices, rolls = [], isReplayed, isShortest } = route;
    if (isReplayed) return this.command(route) + (tellsLength && !isShortest ? '\n  There may be a shorter way.' : '');
    const picks = choices.length > 0 ? `the choices ${choices.join()}` : 'no choice';
    if (rolls.length === 0) return `The search came here by ${picks}, but a replay from the start did not.`;
    return `It takes ${picks} and some luck in ${counted(rolls.length, 'random number')}. No seed that was tried has it.`;
  }

  private assumptions(): string[] {
    const { options } = this.context;
    const { standIns, usesClock, coverage } = this.exploration;
    const resumeLines = coverage.flatMap(({ file, resumeLines }) =>
      resumeLines.map((line) => this.place({ file, line })),
    );
    const names = (list: readonly string[]): string => list.join(', ');
    return [
      standIns.length > 0 &&
        `The game's names are nil, or do nothing and give nil: ${names(standIns)}. Use --define for other values.`,
      usesClock && 'Waits are skipped, and no time passes at a menu, so no time limit runs out.',
      resumeLines.length > 0 && `No save is loaded, so the blocks of checkpoints are left out: ${someOf(resumeLines)}.`,
      options.ignore?.length && `The values of these do not matter (--ignore): ${names(options.ignore)}.`,
    ].filter((assumption) => typeof assumption === 'string');
  }

  private summary(): string {
    const share = (kind: CoveredLine['kind'], noun: string): string[] => {
      const lines = this.lines.filter((line) => line.kind === kind);
      const reached = lines.filter(({ isReached }) => isReached);
      return lines.length > 0 ? [`${whole(reached.length)} of ${counted(lines.length, noun)}`] : [];
    };
    const shares = [...share('text', 'line'), ...share('choice', 'choice'), ...share('code', 'other line')].join(', ');
    const stuck = this.found('trap').length + this.found('endless').length;
    const counts = [
      counted(this.found('error').length, 'error'),
      counted(stuck, 'trap'),
      counted(this.found('ending').length, 'ending'),
    ];
    const covered = percent(this.lines.length - this.unreached.length, this.lines.length);
    return `${counts.join(', ')}. Coverage ${covered}${shares && `: ${shares}`}.`;
  }

  private verdict(): string[] {
    const { states, plays, hasRolled } = this.exploration;
    const { options } = this.context;
    if (this.isComplete) {
      if (states === 0)
        return [`The search is complete: no menu was met${hasRolled ? ', with any random numbers' : ''}.`];
      return [
        `The search is complete: every choice${hasRolled ? ' and every random number' : ''} was played, in ${counted(states, 'state')}.`,
      ];
    }
    return [
      'The search is NOT complete, so there may be more to find.',
      ...describeGaps(this.exploration, options),
      ...(plays > 0 ? [`${counted(plays, 'random play')} followed, from seed ${options.seed}.`] : []),
    ].map((line, i) => (i > 0 ? `  ${line}` : line));
  }
}

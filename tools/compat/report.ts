/** The reports of `anselme compat`, as text and as JSON. The verdict comes last, where a terminal leaves it in view. */
import type { ScriptError } from '../../vm/base/errors.ts';
import { describeGaps } from '../explore/gaps.ts';
import { counted, excerpt, someOf, whole } from '../shared/wording.ts';
import type { Comparison, CompatOptions } from './index.ts';
import type { Refusal } from './refusals.ts';
import type { SavesComparison } from './saves.ts';
import { MOST_MOMENTS } from './trials.ts';

export interface Report {
  /** Whether the new story refuses anything. */
  readonly hasFaults: boolean;
  /** Whether anything went untried. */
  readonly isLacking: boolean;
  readonly text: string;
  readonly json: object;
}

/** `answered` are the game's names that were given a value. */
export function searchReport(comparison: Comparison, options: CompatOptions, answered: readonly string[]): Report {
  const { refusals, states, places, snapshots, plays, errors, untried } = comparison;
  const gaps = [...comparison.gaps, ...(untried > 0 ? ['untried'] : []), ...(errors.length > 0 ? ['errors'] : [])];
  const unreached = comparison.coverage.flatMap(({ file, lines, resumeLines }) => {
    const missed = lines.filter(({ kind, isReached }) => kind !== 'code' && !isReached).map(({ line }) => line);
    return [...missed, ...resumeLines].sort((a, b) => a - b).map((line) => ({ file, line }));
  });
  const assumed = assumptions(comparison, options, answered);
  const verdict =
    gaps.length === 0
      ? [`The search is complete: every path was played, in ${counted(states, 'state')}.`]
      : ['The search is NOT complete, so more may be refused.', ...indented(shortfalls(comparison, options))];
  return {
    hasFaults: refusals.length > 0,
    isLacking: gaps.length > 0 || unreached.length > 0,
    text: paragraphs([
      ...refusals.map(describeRefusal),
      section('Not reached in the old story, so not tried', unreached.length > 0 ? [someOf(unreached.map(at))] : []),
      section('Assumed', assumed),
      [
        `${whole(refusals.length)} of ${counted(places, 'place')} refused, in ${counted(snapshots, 'snapshot')}.`,
        ...verdict,
      ],
    ]),
    json: {
      complete: gaps.length === 0,
      ...{ gaps, states, places, snapshots, plays, assumed, unreached },
      refused: refusals.map(({ place, reasons }) => ({ ...(place ?? { kind: 'end' }), reasons })),
      errors: errors.map(({ message, trace }) => ({ message, trace })),
    },
  };
}

export function savesReport({ accepted, refusals, unusable, skipped }: SavesComparison): Report {
  const refused = refusals.flatMap(({ saves }) => saves).length;
  const counts = [
    `${whole(refused)} of ${counted(accepted.length + refused + unusable.length, 'file')} refused, at ${counted(refusals.length, 'place')}`,
    unusable.length > 0 && `${whole(unusable.length)} unusable`,
    `${whole(accepted.length)} accepted`,
  ];
  return {
    hasFaults: refused + unusable.length > 0,
    isLacking: skipped.length > 0,
    text: paragraphs([
      ...refusals.map(describeRefusal),
      section(
        'Unusable with the old story too',
        unusable.map(({ file, reason }) => `${file}: ${reason}`),
      ),
      section('Skipped, as neither a snapshot nor a save', skipped.length > 0 ? [someOf(skipped)] : []),
      [`${counts.filter(Boolean).join('; ')}.`, 'No search was made: only these files were tried.'],
    ]),
    json: {
      refused: refusals.map(({ place, ...rest }) => ({ ...(place ?? { kind: 'end' }), ...rest })),
      ...{ unusable, skipped, accepted },
    },
  };
}

function describeRefusal({ place, reasons, saves }: Refusal): string[] {
  const scene = place?.scene ? `in the scene "${place.scene}"` : 'outside any scene';
  const heading = place
    ? `${at(place)}: the ${place.kind} "${excerpt(place.text)}", ${scene}`
    : 'After the end, when no script is running';
  return [heading, ...indented([...reasons, ...(saves.length > 0 ? [`Files: ${someOf(saves)}`] : [])])];
}

function assumptions(
  { standIns, usesClock }: Comparison,
  { ignore }: CompatOptions,
  answered: readonly string[],
): string[] {
  const nil = standIns.filter((name) => !answered.includes(name));
  return [
    nil.length > 0 &&
      `The game's names are nil, or do nothing and give nil: ${nil.join(', ')}. Use --stand-in for other values.`,
    answered.length > 0 && `These give only what --stand-in says: ${answered.join(', ')}.`,
    usesClock &&
      `While timers run, a pause is tried at up to ${MOST_MOMENTS} later moments too. The story goes on as if the player had not waited.`,
    ignore?.length && `The values of these do not matter (--ignore): ${ignore.join(', ')}.`,
  ].filter((assumption) => typeof assumption === 'string');
}

function shortfalls(comparison: Comparison, options: CompatOptions): string[] {
  const { untried, errors, plays } = comparison;
  return [
    ...describeGaps(comparison, options),
    untried > 0 &&
      `Of the ways from one menu to the next that it found, ${whole(untried)} went untried in the ${options.maxTime} s (--max-time).`,
    ...errors.map(describeError),
    plays > 0 && `${counted(plays, 'random play')} followed, from seed ${options.seed}.`,
  ].filter((line) => typeof line === 'string');
}

function describeError({ message, trace }: ScriptError): string {
  return `The old story stopped${trace.length > 0 ? ` at ${at(trace[0])}` : ''} with an error: ${message}`;
}

function at({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line.replace(/^/gm, '  '));
}

function section(heading: string, rows: readonly string[]): string[] {
  return rows.length > 0 ? [heading, ...indented(rows)] : [];
}

function paragraphs(all: readonly string[][]): string {
  return all.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}

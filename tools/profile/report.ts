/** Formats a profile as text. */
import type { Hotspot, Profile } from './profiler.ts';
import { counted, excerpt, percent, type SourceFinder, table, whole } from '../shared/wording.ts';

const MOST_ROWS = 10;

export function formatProfile(profile: Profile, sourceOf: SourceFinder = () => undefined): string {
  const [functions, lines] = [profile.functions.slice(0, MOST_ROWS), profile.lines.slice(0, MOST_ROWS)];
  const files = new Set([...functions, ...lines].map(({ file }) => file));
  const sources = new Map([...files].map((file) => [file, sourceOf(file)]));
  const figures = ({ work, instructions }: Hotspot): string[] => [percent(work, profile.work), whole(instructions)];
  const place = ({ file, line }: Hotspot): string => (sources.get(file)?.path ?? file) + (line ? `:${line}` : '');
  const code = ({ file, line }: Hotspot): string => excerpt(sources.get(file)?.lines[line - 1] ?? '');

  return [
    `${counted(profile.instructions, 'instruction')} run.`,
    '',
    'Hottest functions',
    ...table(3, [
      ['work', 'instructions', 'calls'],
      ...functions.map((spot) => [...figures(spot), whole(spot.calls), place(spot), spot.name]),
    ]),
    '',
    'Hottest lines',
    ...table(2, [['work', 'instructions'], ...lines.map((spot) => [...figures(spot), place(spot), code(spot)])]),
  ].join('\n');
}

import { compile } from '../../../index.ts';
import { explore } from '../../../tools/explore/index.ts';

export function exploring(source: string, { host, files = {}, language, limits, ...options } = {}) {
  const program = compile(source, { file: 'story.ans' });
  const loaded = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, compile(text, { file })]));
  const story = { program, host, language, limits, resolve: (path) => loaded[path] };
  const found = explore(story, { maxStates: 3000, plays: 0, ...options });
  const of = (kind: string) => found.findings.filter((finding) => finding.kind === kind);
  return {
    ...found,
    errors: of('error').map(({ error, route }) => ({ message: error.message, line: error.trace[0]?.line, ...route })),
    endings: of('ending').map(({ text }) => text),
    traps: of('trap').map(({ menus, route }) => ({ lines: menus.map(({ line }) => line), ...route })),
    unreached: found.coverage.flatMap(({ lines }) => lines.filter((line) => !line.isReached).map(({ line }) => line)),
  };
}

/** Lines of a script, with two spaces for each tab. */
export const script = (...lines: string[]) =>
  lines.join('\n').replace(/^( {2})+/gm, (blank) => '\t'.repeat(blank.length / 2));

/** A menu that comes back until Leave is picked. */
export const hub = (before: string[], ...choices: string[]) =>
  script(
    ...before,
    ':open = true',
    'while($open)',
    ...[...choices, '*| Leave', '  open = false', '---'].map((line) => `  ${line}`),
  );

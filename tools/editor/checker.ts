/**
 * Finds a story's problems as it is typed. Checking all of a long story takes too long for a keystroke, so the edited
 * script is first checked against the summaries of the others, and the whole story once the writer pauses.
 */
import type { Diagnostic } from '../../compiler/diagnostics.ts';
import { checkInSteps, checkStory } from '../check/index.ts';
import { groupBy } from '../shared/lists.ts';
import { type Problem, problemOf } from './problems.ts';
import type { Script } from './script.ts';
import type { Story } from './story.ts';
import type { Span } from './text.ts';

export type Problems = ReadonlyMap<Script, readonly Problem[]>;

/** A story of fewer lines is checked whole at every keystroke. */
const LONG_STORY = 3000;

/** Summaries cannot decide these, since they depend on what the code of other files does. */
// prettier-ignore
const STORY_WIDE = new Set([
  'unused-variable', 'near-string', 'french-name', 'printed-value', 'unused-result', 'merged-menus', 'runs-before-choice',
  'read-before-choice', 'tags-not-passed', 'unwritten-text', 'always-true', 'unindented-reply', 'stray-else',
  'ignored-block', 'missing-block', 'unknown-anchor',
]);

// prettier-ignore
const OF_ONE_LINE = new Set([
  'missing-bar', 'foreign-syntax', 'typeset-character', 'missing-sign', 'missing-call', 'mixed-operators', 'code-in-text',
  'decimal-comma', 'unknown-escape', 'invisible-character', 'body-in-name', 'unknown-code', 'near-string',
]);

/** A text or a choice without code, comment or escape. The group is all but the words after its speaker. */
const PLAIN_TEXT = /^([ \t]*\*?\| ?(?:[^{|\\/:]*:)?)[\p{L}\p{N}\p{M} .,;!?'’"“”…—–-]*$/u;

export function isLong({ scripts }: Story): boolean {
  return scripts.length > 1 && scripts.reduce((sum, { text }) => sum + text.lines.length, 0) > LONG_STORY;
}

/** Checks every script. It yields between its steps, so that a caller can answer requests meanwhile, or give up. */
export function* checkWhole(story: Story): Generator<void, Problems> {
  const files = story.compiledFiles();
  const found = groupBy(yield* checkInSteps(files, story.surroundings), ({ file }) => file);
  return new Map(files.map(({ name, script }) => [script, problemsOf(story, script, found.get(name) ?? [])]));
}

/**
 * Checks one script. In a long story it keeps the story-wide problems of its last check, on the lines that are still
 * there.
 */
export function checkAlone(story: Story, script: Script, last?: readonly [Script, readonly Problem[]]): Problem[] {
  const isWhole = !isLong(story);
  const files = story.compiledFiles(isWhole ? undefined : script);
  const name = files.find((file) => file.script === script)?.name;
  const found = checkStory(files, story.surroundings).filter(
    ({ file, code }) => file === name && (isWhole || !STORY_WIDE.has(code)),
  );
  const kept =
    last && !isWhole
      ? carried(
          last[1].filter(({ code }) => STORY_WIDE.has(code)),
          last[0],
          script,
        )
      : [];
  return [...problemsOf(story, script, found), ...kept].sort((a, b) => a.start - b.start);
}

/** Whether two versions differ only in the words of plain lines, which can change no problem of any other line. */
export function isReworded({ text: old }: Script, { text: now }: Script): boolean {
  const isAlike = (a: string, b: string): boolean =>
    a === b || (PLAIN_TEXT.exec(a)?.[1] ?? 0) === PLAIN_TEXT.exec(b)?.[1];
  return old.lines.length === now.lines.length && old.lines.every((line, i) => isAlike(line, now.lines[i]));
}

function problemsOf(story: Story, script: Script, findings: readonly Diagnostic[]): Problem[] {
  const own = [...script.errors, ...story.diagnostics].filter(({ file }) => file === script.path);
  const onSoundLine = ({ line }: Diagnostic): boolean => !script.errors.some((error) => error.line === line);
  const problems = [...own.filter((each) => script.errors.includes(each) || onSoundLine(each)), ...findings]
    .map((diagnostic) => ({ diagnostic, problem: problemOf(script, diagnostic) }))
    .filter(({ diagnostic, problem }) => own.includes(diagnostic) || !mayFollowFromMistake(story, script, problem));
  return problems.map(({ problem }) => problem).sort((a, b) => a.start - b.start);
}

/**
 * A line that does not parse is only partly in the tree. So in its script only what is wrong with another line by
 * itself is still sure, and in any script a name is undefined or unused only if no such line has it.
 */
function mayFollowFromMistake(story: Story, script: Script, problem: Problem): boolean {
  const isOfName = problem.code === 'undefined-name' || problem.code === 'unused-variable';
  const isSure = isOfName || OF_ONE_LINE.has(problem.code);
  if (script.errors.length > 0 && (!isSure || script.syntax.lineAt(problem.start)?.cut !== undefined)) return true;
  const name = script.text.slice(problem);
  const hasName = ({ syntax, text }: Script): boolean =>
    syntax.lines.some((line) => line.cut !== undefined && text.slice(line).replaceAll('_', ' ').includes(name));
  return isOfName && story.scripts.some((each) => each.errors.length > 0 && hasName(each));
}

/** Moves problems with their lines, and drops those in the lines that have changed. */
function carried(problems: readonly Problem[], { text: old }: Script, { text: now }: Script): Problem[] {
  const [before, after] = [old.content, now.content];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const shift = after.length - before.length;
  const isKept = ({ start, end }: Span): boolean => end <= head || start >= before.length - tail;
  const moved = <T extends Span>(span: T): T =>
    span.end <= head ? span : { ...span, start: span.start + shift, end: span.end + shift };
  return problems
    .filter(isKept)
    .map((problem) => ({ ...moved(problem), fixes: problem.fixes.filter(isKept).map(moved) }));
}

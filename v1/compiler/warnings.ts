/** Finds code that loads, but is unlikely to mean what its writer intends. */
import { partsOf } from '../names/spelling.ts';
import { allExpressions, allLines, type Expression, expressionsOf, type Line } from '../syntax/tree.ts';
import type { Declarations } from './declare.ts';
import type { StoryFile } from './story-file.ts';

export function addWarnings(story: Declarations, file: StoryFile): void {
  for (const line of allLines(file.written)) {
    const expressions = allExpressions(expressionsOf(line));
    for (const text of textsOf(line, expressions)) warnOfCommaAfterTag(file, text);
    for (const test of testsOf(line, expressions)) warnOfPairAsTest(file, test);
    warnOfStrayDecorator(file, line);
    warnOfHiddenFunction(story, file, line);
  }
}

/** The line's text and its subtexts, each with its tail. */
function textsOf(line: Line, expressions: readonly Expression[]): Expression[] {
  const pieces = expressions.flatMap((node) => (node.kind === 'text' ? node.pieces : []));
  const subtexts = pieces.flatMap((piece) => (typeof piece !== 'string' && piece.isSubtext ? piece.body : []));
  return 'body' in line ? [line.body, ...subtexts] : [];
}

function warnOfCommaAfterTag(file: StoryFile, text: Expression): void {
  if (text.kind !== 'series' || text.items[0].kind !== 'infix' || text.items[0].operator !== '#') return;
  const message = 'After a comma, this is no tag of the text. Give each tag its own #, as in # a=1 # b=2.';
  file.report('comma-after-tag', message, text.items[1]);
}

function testsOf(line: Line, expressions: readonly Expression[]): Expression[] {
  const inner = expressions.flatMap((node) => (node.kind === 'infix' && node.operator[0] === '~' ? node.right : []));
  return 'test' in line && line.test ? [line.test, ...inner] : inner;
}

function warnOfPairAsTest(file: StoryFile, test: Expression): void {
  if (test.kind !== 'infix' || test.operator !== '=') return;
  file.report('pair-as-test', 'This = makes a pair, which is always true. Compare with ==, or assign with :=.', test);
}

/** A decorator that is meant has a blank before its `$`. */
function warnOfStrayDecorator(file: StoryFile, line: Line): void {
  const body = line.kind === 'function' && line.isDecorator ? line.children[0] : undefined;
  if (!body || !('body' in body) || !/\S$/.test(body.source)) return;
  const message = 'This $ ends the text, and what follows names a function. To show the sign, write \\$.';
  file.report('stray-decorator', message, line);
}

function warnOfHiddenFunction({ names }: Declarations, file: StoryFile, line: Line): void {
  if (!('head' in line)) return;
  const { name } = file.definitions.get(line)!;
  const { head } = line;
  const outer = name.slice(0, -head.name.length - 1);
  const hiding = names.resolve(outer, partsOf(head.name))?.variable;
  if (!hiding || hiding.name === name) return;
  const message = `The variable "${hiding.name}" hides this function, so "${head.name}" never calls it. Rename one of them.`;
  file.report('hidden-function', message, head);
}

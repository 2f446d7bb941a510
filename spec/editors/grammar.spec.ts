/** The TextMate grammars, as VS Code reads them, and that of Anselme 2 against the compiler's scanner. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logicalLines } from '../../compiler/syntax/logical-lines.ts';
import { parse } from '../../compiler/syntax/parse.ts';
import type { Token } from '../../compiler/syntax/tokens.ts';
import { ANSELME_GRAMMAR } from '../../editors/vscode/grammar/anselme.ts';
import { ANSELME1_GRAMMAR } from '../../editors/vscode/grammar/anselme1.ts';
import { ROOT } from '../support/command.ts';
import { type Span, tokenizerFor } from '../support/textmate.ts';

const tokenize = await tokenizerFor(ANSELME_GRAMMAR);
const tokenize1 = await tokenizerFor(ANSELME1_GRAMMAR);

/** The stretches of a script whose innermost scope starts with `scope`. */
function stretches(spans: Span[], scope: string): string[] {
  const marked = spans.map(({ text, scopes }) => (scopes.at(-1)?.startsWith(scope) ? text : '\0'));
  return marked
    .join('')
    .split('\0')
    .map((text) => text.trim())
    .filter(Boolean);
}

const PROSE = 'markup.inline.raw.text';

describe('Anselme 2', () => {
  test.each([
    ['| It is 5 // "really" (or so)', ['It is 5 // "really" (or so)']],
    ['| You have {coins + 1} coins.', ['You have', 'coins.']],
    ['| A {mood: "sad" # | long {n} day} ends.', ['A', 'long', 'day', 'ends.']],
    ['| A {"b}|" + c} d', ['A', 'd']],
    ['| a \\| b \\{c}', ['a', 'b', 'c}']],
    ['| one \\\ntwo\nthree', ['one', 'two']],
    ['*| Go on. | # x', ['Go on.']],
    ['once choice(| Ask [twice].) + x', ['Ask [twice].']],
    ['[| a (b), | , | c] + d', ['a (b),', 'c']],
    ['if(tired | hungry) | fed', []],
    ['x |= y', []],
    ['rest! | wait', []],
    ['(a\n\t| b)', []],
    ['(a,\n\t| b\n\t| c)', ['b']],
    ['a /* c */ | b', []],
    ['| a | | b', ['a']],
    ['a | | b', ['b']],
    ['_|_(a, b)', []],
    [':$a | b', []],
    [':$greet(who) | Hello.', ['Hello.']],
    ['$(key) = value | Set.', ['Set.']],
    ['speaker: "Ada" # | Tea?', ['Tea?']],
    ['| Half {typed\n| Next.', ['Half', 'Next.']],
  ])('the prose of %j', (script, prose) => {
    expect(stretches(tokenize(script), PROSE)).toEqual(prose);
  });

  test.each([
    ['comment', 'a /* b /* c */ d */ + e', ['/* b /* c */ d */']],
    ['comment', 'a // b // + c', ['// b //']],
    ['comment', 'f(a // b) + c', ['// b']],
    ['comment.line.documentation', '/// Said coldly.\n// Not this.\n//// x', ['/// Said coldly.']],
    ['constant.character.escape', '"a\\"b" + | c\\n', ['\\"', '\\n']],
    ['string.quoted', '"a {f("b")}\nc" + d', ['"a', '"b"', 'c"']],
    ['variable.other.declaration', ":@clé d'été 2 = 1", ["clé d'été 2"]],
    ['entity.name.function', ':$la forêt(x)\n\tthe widow!\n\tshelf!find(x)', ['la forêt', 'the widow', 'find']],
    ['variable.parameter', ':$f(old coat, n::is number=limit)', ['old coat', 'n']],
    ['variable.other.property', 'speaker: name, for: 1 #', ['speaker', 'for']],
    ['entity.name.tag.anchor', '#small hours!checkpoint\na # b', ['#small hours']],
    ['keyword.control.choice', '*| Yes.\n*[1]', ['*']],
    ['keyword.control', 'else if(iffy)\nsinon!\ngo to(if only)\n---', ['else if', 'sinon', 'go to', '---']],
    ['constant', 'vrai, true love, 2x, .5, room 101', ['vrai', '2', '.5']],
  ])('%s in %j', (scope, script, expected) => {
    expect(stretches(tokenize(script), scope)).toEqual(expected);
  });
});

test('the words of a choice are bold', () => {
  const spans = tokenize('*| Go.\n\t| Gone.\nonce choice(| Ask.)');
  const bold = spans.filter(({ scopes }) => scopes.includes('markup.bold.choice'));
  expect(bold.map(({ text }) => text)).toEqual([' Go.', ' Ask.']);
});

/** A pattern that started over at each character would take billions of steps here. */
test.each(['a', 'é ', ' ', '1'])('a line of 50,000 times %j is read to its end', (unit) => {
  const run = unit.repeat(50_000);
  for (const head of ['', ':', ':$', ':$(a', '$(', '#', 'a!', '(| a |']) {
    expect(tokenize(`${head}${run}"end`).at(-2)!.scopes).toContain('string.quoted.double.anselme');
  }
  for (const head of ['~ ', '$ ', 'a ~ ', 'a {', '~ a $']) {
    expect(tokenize1(`${head}${run}"end`).at(-2)!.scopes).toContain('string.quoted.double.anselme1');
  }
});

describe('against the scanner', () => {
  const NAME = /^(variable|entity\.name|keyword\.control\.anselme|constant\.language)/;
  const SCOPES: Partial<Record<Token['type'], RegExp>> = {
    name: NAME,
    declared: NAME,
    factor: NAME,
    number: /^constant\.numeric/,
    flush: /^keyword\.control\.flush/,
    anchor: /^entity\.name\.tag/,
    symbol: /^storage/,
    dollar: /^storage/,
    definition: /^storage/,
    prefix: /^keyword\.(operator|control\.choice)/,
    infix: /^(keyword\.operator|punctuation\.separator)/,
    suffix: /^keyword\.operator/,
  };

  /** The tokens of the scanner that the grammar takes for something else. */
  function disagreements(script: string): string[] {
    const scopeAt = tokenize(script).flatMap(({ text, scopes }) => Array(text.length).fill(scopes.at(-1) ?? ''));
    const found: string[] = [];
    const compare = (offset: number, length: number, expected: RegExp) => {
      for (let at = offset; at < offset + length; at++) {
        if (script[at] === '\n' || expected.test(scopeAt[at])) continue;
        return found.push(`${JSON.stringify(script.slice(offset, offset + 30))} is ${scopeAt[at]}, not ${expected}`);
      }
    };
    for (const { tokens } of logicalLines(script)) {
      // The literals and brackets that are open.
      const open: string[] = [];
      for (const { type, value, offset } of tokens) {
        if (type === 'literal' || type === 'open') open.push(value);
        else if (type === 'close' || (type === 'end' && /["|]/.test(open.at(-1) ?? ''))) open.pop();

        if (type === 'literal') compare(offset, 1, value === '|' ? /^keyword\.control\.text/ : /^string\.quoted/);
        else if (type !== 'piece') compare(offset, value.length, SCOPES[type] ?? /^(?!string|markup|comment)/);
        else if (script[offset] === '\\') compare(offset, value.length, /^constant\.character\.escape/);
        else compare(offset, value.length, open.at(-1) === '|' ? /^markup\.inline/ : /^string\.quoted/);
      }
    }
    return found;
  }

  function parses(script: string): boolean {
    try {
      return Boolean(parse(script, 'story.ans'));
    } catch {
      return false;
    }
  }

  const filesIn = (folder: string, ending: string) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith(ending) && !name.includes('node_modules'))
      .map((name) => readFileSync(join(ROOT, folder, name), 'utf8'));

  test.each([
    ['the examples', 5, ['examples', 'tools/playground/examples'].flatMap((folder) => filesIn(folder, '.ans'))],
    [
      'the scripts of the manual',
      40,
      filesIn('docs', '.md').flatMap((page) =>
        [...page.matchAll(/^```anselme.*\n([^]*?)^```/gm)].map(([, code]) => code),
      ),
    ],
  ])('%s', (_, fewest, scripts) => {
    const valid = scripts.filter(parses);
    expect(valid.length).toBeGreaterThan(fewest);
    expect(valid.flatMap(disagreements)).toEqual([]);
  });

  test('random lines that parse', () => {
    const pieces = [
      ...['|', '| ', '*|', '"', '(', ')', '[', ']', '{', '}', '\\', '\n', ' ', '//', '/*', '*/', '///'],
      ...['a', 'é b', 'if', '1', '.5', '_', '_|_', '---', '#', ':', '::', ':$', '$', '!', ';', ',', '=', '-', '.', '>'],
    ];
    const script = fc.array(fc.constantFrom(...pieces), { minLength: 2, maxLength: 9, size: 'max' });
    const scripts = fc.sample(script, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) * 10 });
    const valid = scripts.map((parts) => parts.join('')).filter(parses);
    expect(valid.length).toBeGreaterThan(500);
    expect(valid.flatMap((each) => disagreements(each).map((fault) => [each, fault]))).toEqual([]);
  });
});

describe('Anselme 1', () => {
  test.each([
    [PROSE, 'Hello, {name}! It is "late".', ['Hello,', '! It is "late".']],
    [PROSE, '> Go [on # loud=1] now ~ met', ['Go', 'on', 'now']],
    [PROSE, '~ gold > 2\n\tRich. $ boast\n:gold = 3\n@ gold', ['Rich.']],
    ['entity.name.function', '$ the inn(x)\n\t§ été\n\t> Stay $ stay', ['the inn', 'été', 'stay']],
    ['comment', '\t(A note\n\t\tand more\n\n\t\tstill\n\tProse', ['(A note', 'and more', 'still']],
    ['constant.character.escape', '\\(Only 5\\$ each \\q', ['\\(', '\\$']],
  ])('%s in %j', (scope, script, expected) => {
    expect(stretches(tokenize1(script), scope)).toEqual(expected);
  });
});

/** The built package in engines that have ECMAScript and little else. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { compile } from '../../index.ts';
import anselme from '../../tools/bundlers/esbuild.ts';
import { execute, folderWith, gameFolder, ROOT } from '../support/command.ts';
import { need } from '../support/programs.ts';
import { moduleGame, PLAYED, playing, STORY } from './game.ts';

const built = (name: string) => join(ROOT, 'dist', name);

test('the game that the engines are compared by says its lines', () => {
  expect(JSON.parse(PLAYED).said).toEqual([
    'Héllo Zoë, 你好 🦊 100%25.',
    'Да 7',
    'Нет',
    expect.stringMatching(/^ÆRØ 🐦 \d+$/),
    'Ærø 🐦',
    'Adiós 3.',
  ]);
});

/** Source for an expression that gives a script's first line, or its error. */
const firstLine = (script: string, options = {}) => `(() => {
  const state = Anselme.createState().branch();
  state.run(Anselme.compile(${JSON.stringify(script)}, ${JSON.stringify(options)}));
  const event = state.step();
  return event.error?.message ?? event.lines[0].text;
})()`;

const thrownBy = (code: string) => `(() => { try { ${code} } catch (error) { return error.message; } })()`;

const FAILING_LISTENER = `
  const state = Anselme.createState();
  state.eval(':@x = 1');
  state.watch('x', () => { throw new Error('no sprite'); });
  const branch = state.branch();
  branch.eval('x = 2');
  branch.merge();`;

describe('QuickJS', () => {
  function qjs(args: string[], cwd = ROOT) {
    const { status, stdout, stderr } = execute(need('qjs'), args, { cwd });
    expect(status, stdout + stderr).toBe(0);
    return stdout.trim();
  }
  const run = (code: string, file = 'anselme.min.js') =>
    qjs(['--include', built(file), 'game.js'], folderWith({ 'game.js': code }));
  const valueOf = (expression: string, file?: string) => run(`console.log(${expression})`, file);

  test('plays, saves and restores from the ES modules, with the same bytes as Node', () => {
    const cwd = folderWith({ 'game.mjs': moduleGame((name) => built(`${name}.js`)) });
    expect(qjs(['game.mjs'], cwd)).toBe(PLAYED);
  });

  test.each(['anselme-runtime.min.js', 'anselme.min.js'])('does so from %s', (file) => {
    expect(valueOf(playing('Anselme'), file)).toBe(PLAYED);
  });

  test('compiles to the same bytes as Node', () => {
    expect(valueOf(`Anselme.compile(${JSON.stringify(STORY)}).toBytes().join()`)).toBe(compile(STORY).toBytes().join());
  });

  test.each(['', '!', '!!'])('plays a story that a plugin has bundled, whatever its padding (%#)', async (end) => {
    const cwd = gameFolder({
      'story.ans': `| Ça va 🦊${end}`,
      'game.js': `
        import { createState } from 'anselme-vm/runtime';
        import story from './story.ans';
        const state = createState().branch();
        state.run(story);
        console.log(state.step().lines[0].text);`,
    });
    await build({
      absWorkingDir: cwd,
      entryPoints: ['game.js'],
      outfile: 'out.js',
      bundle: true,
      plugins: [anselme()],
    });
    expect(qjs(['out.js'], cwd)).toBe(`Ça va 🦊${end}`);
  });

  test('keeps any string through a save', () => {
    const strings = ['', '%', '%41', 'a\nb\u2028', '\0', '\ufeffx', '\ud83e', '\u{10ffff}', 'é'.repeat(100_000)];
    const code = `${JSON.stringify(strings)}.map((text) => {
      const state = Anselme.createState();
      return state.deserialize(state.serialize(text)) === text;
    })`;
    expect(valueOf(`${code}.join()`)).toBe(strings.map(() => true).join());
  });

  test('goes through events() with no setTimeout', () => {
    const code = `(async () => {
      const state = Anselme.createState().branch();
      state.run('| Hi.');
      for await (const event of state.events()) console.log(event.type);
    })()`;
    expect(run(code)).toBe('text\nreturn');
  });

  test.each([
    ['| {plural(1, "cat", "cats")}', 'this JavaScript engine has no Intl.PluralRules', {}],
    ['| {ordinal(1, "st", "th")}', 'this JavaScript engine has no Intl.PluralRules', {}],
    ['| {upper("i")}', 'this JavaScript engine has no Intl', { locale: 'tr' }],
    [':t = []\nfor(:i, range(100000))\n\tt = [t]\n| {t}', 'a value is nested too deeply', {}],
  ])('says why it cannot run %j', (script, message, options) => {
    expect(valueOf(firstLine(script, options))).toContain(message);
  });

  test('asks for a string when it cannot decode a script', () => {
    expect(valueOf(thrownBy('Anselme.compile(new Uint8Array([49]))'))).toContain('has no TextDecoder');
  });

  test.each([1, 2])('refuses a script in Anselme %i that is too deep for its stack', (dialect) => {
    const script = `${dialect === 1 ? '~ ' : ''}${'-('.repeat(90)}1${')'.repeat(90)}`;
    const code = `console.log(${thrownBy(`Anselme.compile('${script}', { dialect: ${dialect} })`)})`;
    const args = ['--stack-size', '100k', '--include', built('anselme.min.js'), '--eval', code];
    expect(qjs(args)).toMatch(/too-deep.*the stack of this JavaScript engine/);
  });

  test('points at a mistake after wide characters', () => {
    const code = `
      try { Anselme.compile(':x = f("你好") ? 2'); }
      catch ({ diagnostics }) { console.log(Anselme.formatDiagnostic(diagnostics[0])); }`;
    expect(run(code)).toContain(' 1 | :x = f("你好") ? 2\n   |                ^');
  });

  test("logs a listener's error with no console.error", () => {
    expect(run(FAILING_LISTENER)).toContain('no sprite');
  });
});

describe('an engine with ES2022 alone', () => {
  const NEWER = {
    'Array.prototype': 'findLast findLastIndex toReversed toSorted toSpliced with',
    'Uint8Array.prototype.__proto__': 'findLast findLastIndex toReversed toSorted with',
    'String.prototype': 'isWellFormed toWellFormed',
    globalThis: 'console Intl WebAssembly Iterator',
  };

  function valueOf(expression: string) {
    const context = createContext({}, { codeGeneration: { strings: false } });
    for (const [owner, names] of Object.entries(NEWER)) {
      for (const name of names.split(' ')) runInContext(`delete ${owner}.${name}`, context);
    }
    runInContext(readFileSync(built('anselme.min.js'), 'utf8'), context);
    return runInContext(expression, context);
  }

  test('plays, saves and restores', () => {
    expect(valueOf(playing('Anselme'))).toBe(PLAYED);
  });

  test('names the console that print needs', () => {
    expect(valueOf(firstLine('print("Hi")'))).toContain('this JavaScript engine has no console');
  });

  test("rejects a promise with a listener's error", () => {
    const spy = 'let reason; Promise.reject = (error) => (reason = error);';
    expect(valueOf(`${spy} ${FAILING_LISTENER} reason.message`)).toBe('no sprite');
  });
});

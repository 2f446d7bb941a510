/** The build rewrites the code so that it minifies to less, and no step may change what the code does. */
import MagicString from 'magic-string';
import { describe, expect, test } from 'vitest';
import { dropClassNames } from '../scripts/compact/classes.js';
import { expandPatterns } from '../scripts/compact/patterns.js';
import { analyse } from '../scripts/compact/scopes.js';
import { reuseVariables } from '../scripts/compact/variables.js';

function rewrite(step: (source: MagicString, scopes: unknown) => void, code: string): string {
  const source = new MagicString(code);
  step(source, analyse(code));
  return source.toString().replace(/\s+/g, ' ').trim();
}

const resultOf = async (code: string) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;

describe('the reuse of variables', () => {
  test('turns a declaration into an assignment to a variable that is free', () => {
    expect(rewrite(reuseVariables, 'function f(a) { const b = a + 1, c = b * 2; return { b, c }; }')).toBe(
      'function f(a) { a = a + 1; let c = a * 2; return { b: a, c }; }',
    );
  });

  /** The bodies of functions that give 1 when `a` is 1, unless a variable is reused too soon. */
  test.each(
    Object.entries({
      'a later use': 'const b = 2; return a * b - 1;',
      "a closure that outlives its variable's last use":
        'const b = a; const get = () => b; const c = 2; return get() * c - 1;',
      'a closure': 'const get = () => a; const b = 2; return get() * b - 1;',
      'a closure made at each turn':
        'const all = []; for (const b of [1, 2]) { const c = b; all.push(() => c); } return all[0]();',
      'the next turn of a loop':
        'let sum = -5; for (const b of [1, 2]) { sum += a; const c = 2; sum += c; } return sum;',
      'the head of a loop': 'for (let i = 0; i < 2; i++) { const b = 5; a += b; } return a - 10;',
      'a finally block': 'try { const b = 2; b.toFixed(); } finally { return a; }',
      'an inner variable of the same name': 'const b = a; { const a = b + 1; return a - b; }',
      'a declaration that a switch skips': 'switch (a) { case 0: let b = 0; case 1: { const c = 1; return c * a; } }',
      'a default in a pattern': 'let b = a + 1; ({ b = 1 } = { a: 2 }); return b;',
    }),
  )('allows for %s', async (_, body) => {
    expect(await resultOf(rewrite(reuseVariables, `export default ((a) => { ${body} })(1);`))).toBe(1);
  });
});

test('a pattern of one property becomes an access to it', () => {
  expect(rewrite(expandPatterns, 'const { a: b } = c ?? d;')).toBe('const b = ( c ?? d).a;');
  const others = 'const { a = 1 } = z, { b, c } = z, { [y]: d } = z, { ...e } = z; for (const { f } of z);';
  expect(rewrite(expandPatterns, others)).toBe(others);
});

test('a class loses its inner name unless a static initializer may need it', () => {
  expect(rewrite(dropClassNames, 'var A = class _A { copy() { return new _A(); } };')).toBe(
    'var A = class { copy() { return new A(); } };',
  );
  const initialized = 'var A = class _A { static one = new _A(); };';
  expect(rewrite(dropClassNames, initialized)).toBe(initialized);
});

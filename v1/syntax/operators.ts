/** How tightly each operator binds. All infix operators group from the left. */

export const ASSIGNMENTS = [':=', '+=', '-=', '*=', '/=', '//=', '%=', '^='];

export const LEVEL = { pair: 5, implicitProduct: 10, call: 15 };

const ROWS: readonly [level: number, operators: readonly string[]][] = [
  [1, [';']],
  [2, ASSIGNMENTS],
  [3, [',']],
  [4, ['~', '~?', '#']],
  [LEVEL.pair, ['=']],
  [6, ['|', '&']],
  [7, ['==', '!=', '<', '>', '<=', '>=']],
  [8, ['+', '-']],
  [9, ['*', '/', '//', '%']],
  [11, ['::']],
  [13, ['^']],
  [LEVEL.call, ['!']],
  [17, ['.']],
];

/** `;` and `!` have the same levels as suffixes. */
export const INFIX_LEVELS = new Map(ROWS.flatMap(([level, operators]) => operators.map((sign) => [sign, level])));

export const PREFIX_LEVELS = new Map([
  ['-', 12],
  ['!', 12],
  ['&', 16],
]);

/** The names under which a script can add variants to an operator, the longest first. */
// prettier-ignore
export const OPERATOR_NAMES = [
  '_==_', '_!=_', '_<=_', '_>=_', '_//_', '_::_',
  '_;_', '_=_', '_<_', '_>_', '_+_', '_-_', '_*_', '_/_', '_%_', '_^_', '_._', '_!_',
  '-_', '!_', '&_', '_;', '_!', '()', '{}',
];

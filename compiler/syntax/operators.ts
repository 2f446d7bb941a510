/** The operators and how tightly each binds: a higher level groups first. */

export const LEVEL = {
  sequence: 1,
  list: 2,
  function: 2,
  assignment: 3,
  wrap: 4,
  logic: 5,
  comparison: 6,
  sum: 7,
  product: 8,
  implicitProduct: 9,
  power: 10,
  check: 11,
  prefix: 11,
  bang: 12,
  call: 13,
  index: 14,
} as const;

const levels = (...rows: [number, string][]): ReadonlyMap<string, number> =>
  new Map(rows.flatMap(([level, operators]) => operators.split(' ').map((operator) => [operator, level] as const)));

/** The infix operators that call a variable, named `_op_`. */
export const INFIX_LEVELS = levels(
  [LEVEL.list, '# ->'],
  [LEVEL.assignment, '='],
  [LEVEL.logic, '& | :'],
  [LEVEL.comparison, '== != >= <= < >'],
  [LEVEL.sum, '+ -'],
  [LEVEL.product, '* / %'],
  [LEVEL.power, '^'],
  [LEVEL.check, '::'],
  [LEVEL.index, '.'],
);

/** The prefix operators that have a variable, named `op_`. */
export const PREFIX_LEVELS = levels([LEVEL.wrap, '>'], [LEVEL.prefix, '! + - * %']);

/** `=`, `<` and `>` have no compound form: it would be spelled like a comparison. */
export const COMPOUND_OPERATORS: ReadonlySet<string> = new Set(
  [...INFIX_LEVELS.keys()].map((operator) => `${operator}=`).filter((compound) => !INFIX_LEVELS.has(compound)),
);

export const OPERATOR_NAMES: readonly string[] = [
  ...[...INFIX_LEVELS.keys()].map((operator) => `_${operator}_`),
  ...[...PREFIX_LEVELS.keys()].map((operator) => `${operator}_`),
  '_!',
];

const OPERATOR_LEVELS = new Map([
  ...INFIX_LEVELS,
  ...levels(
    [LEVEL.sequence, ';'],
    [LEVEL.list, ','],
    [LEVEL.assignment, [...COMPOUND_OPERATORS].join(' ')],
    [LEVEL.bang, '!'],
    [LEVEL.call, '( [ {'],
  ),
]);

/** The level of a token that follows an operand. A name there is an implicit multiplication, as in `2x`. */
export function operatorLevel(text: string): number {
  return OPERATOR_LEVELS.get(text) ?? LEVEL.implicitProduct;
}

/** The level of a prefix operator, `;` included. */
export function prefixLevel(text: string): number {
  return PREFIX_LEVELS.get(text) ?? LEVEL.sequence;
}

/** The part of the TextMate format that the grammars use. Its regular expressions are Oniguruma's. */
export interface Rule {
  readonly include?: string;
  readonly name?: string;
  readonly contentName?: string;
  readonly match?: string;
  readonly captures?: Captures;
  readonly begin?: string;
  readonly beginCaptures?: Captures;
  readonly end?: string;
  readonly endCaptures?: Captures;
  readonly while?: string;
  /** Lets `patterns` win over `end` where both match. */
  readonly applyEndPatternLast?: boolean;
  readonly patterns?: readonly Rule[];
}

export type Captures = Readonly<Record<number, Rule>>;

export interface Grammar {
  readonly name: string;
  readonly scopeName: string;
  readonly patterns: readonly Rule[];
  readonly repository: Readonly<Record<string, Rule>>;
}

/** `$` would also match after a line break that an escape has taken. */
export const LINE_END = String.raw`(?=\n)`;

/**
 * Every theme colours a string, and VS Code neither suggests names nor pairs brackets in one. Most themes also have a
 * colour for the second scope, which then sets prose apart from quoted strings.
 */
export const PROSE = 'string.unquoted.text markup.inline.raw.text';
export const CHOICE_PROSE = `markup.bold.choice ${PROSE}`;

export const include = (name: string): Rule => ({ include: `#${name}` });

/** Gives the groups of a match their scopes or rules, from group 1 on. */
export function groups(...rules: (string | Rule)[]): Captures {
  return Object.fromEntries(rules.map((rule, i) => [i + 1, typeof rule === 'string' ? { name: rule } : rule]));
}

/** A pattern for the longest of these strings that fits. */
export function anyOf(strings: Iterable<string>): string {
  const longestFirst = [...new Set(strings)].sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
}

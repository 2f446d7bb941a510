/** Reads the parameter lists of the library and of host functions, without the compiler. */
import type { Parameter, Signature } from './signature.ts';

export interface WrittenParameter extends Parameter {
  /** The code of its check. */
  readonly check?: string;
}

export interface WrittenSignature extends Signature {
  readonly parameters: readonly WrittenParameter[];
}

const NAME = /^[^\d'\s+\-*/%^=<>[\]{}()|\\_.,`!?;:~"@&$#][^\n+\-*/%^=<>[\]{}()|\\_.,`!?;:~"@&$#]*$/;
const OPERATOR_NAME = /^(_([-+*/%^#=&|:<>.]|->|[=!<>]=|::)_|[->!+*%]_|_!)$/;
const TOKEN = /"(?:\\[^]|[^\\"])*"|::|[\w ]+|[^]/g;
type Literal = null | boolean | number | string;

const LITERALS = new Map<string, Literal>([
  ['()', null],
  ['true', true],
  ['false', false],
]);

export function isName(code: string): boolean {
  return NAME.test(code);
}

/** Whether a host may define this name: one that a script can write, or that of an operator. */
export function isDefinableName(name: string): boolean {
  return (isName(name) && name === name.trim()) || OPERATOR_NAME.test(name);
}

/** Parses `(a::check, b=default, rest...) = v`. Returns undefined for anything of another form. */
export function parseSignature(written: string): WrittenSignature | undefined {
  const [list, assigned, ...more] = splitOutside(written, '=');
  if (more.length > 0 || !/^\([^]*\)$/.test(list)) return undefined;
  const items = splitOutside(list.slice(1, -1), ',');
  if (items.at(-1) === '') items.pop();
  const variadic = /^\.{3}|\.{3}$/.test(items.at(-1) ?? '');
  if (variadic) items.pop();
  const parameters = [...items, ...(assigned === undefined ? [] : [assigned])].map((item) => {
    const [plain, ...code] = splitOutside(item, '=');
    const [name, check] = splitOutside(plain, '::') as [string, string?];
    return { name, check, checked: check !== undefined, default: code.length > 0 ? code.join('=') : undefined };
  });
  if (!parameters.every(({ name }) => isName(name)) || (variadic && assigned !== undefined)) return undefined;
  return { parameters, assigns: assigned !== undefined, variadic };
}

/** Splits at each separator that is outside brackets and strings. */
function splitOutside(code: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const token of code.match(TOKEN) ?? []) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (token === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

/** The value of nil, a boolean, a number or a string without interpolations. */
export function parseLiteral(code: string): Literal | undefined {
  if (/^-?(\d*\.)?\d+$/.test(code)) return Number(code);
  if (!/^"(?:\\[^]|[^\\"{])*"$/.test(code)) return LITERALS.get(code);
  return code.slice(1, -1).replace(/\\([^])/g, (_, escaped: string) => ({ n: '\n', t: '\t' })[escaped] ?? escaped);
}

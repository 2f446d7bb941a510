/** Recognises a script of the other generation of Anselme, which deserves one message and not one for each line. */
import type { Diagnostic } from './diagnostics.ts';

/** How the lines start that only one dialect has. */
const SIGNS = {
  1: /^\s*(\$ ?\p{L}[^=]*$|§|~[~?$]|~.*:=|~ [^=]*$|~.*[=!<>]=|> *[\p{L}"{]|@ ?[\p{L}\d"([{]|% \p{L}|[^|]*# *\p{L}+ *=[^=|]*$)/u,
  2: /^\s*(\*? ?\||:[$@&]|---\s*$|\/\/|(if|while|for|else if)\(|else!|#.*!checkpoint|.*[#&] *\|)/,
};

/** The lines of ink and Yarn, which share some signs with Anselme 1. */
const FOREIGN = /^\s*(==|->|<<|[*+] |VAR |title:)/;

/** A script may have a few lines that happen to look like those of the other dialect. */
const MAJORITY = 4;

/** Gives nothing unless a file that was given in `dialect` is clearly in the other one. */
export function wrongDialect(text: string, file: string, dialect: 1 | 2): Diagnostic | undefined {
  const lines = text.split('\n').map((line) => line.slice(0, 200));
  const other = dialect === 1 ? 2 : 1;
  const count = (sign: RegExp): number => lines.filter((line) => sign.test(line)).length;
  const found = count(SIGNS[other]);
  if (found === 0 || found <= MAJORITY * (count(SIGNS[dialect]) + count(FOREIGN))) return undefined;
  const index = lines.findIndex((line) => SIGNS[other].test(line));
  const advice = other === 1 ? 'Give --dialect 1, or set' : 'Leave out --dialect 1, or set';
  const message = `This script seems to be in Anselme ${other}, but is being read as Anselme ${dialect}. ${advice} "dialect" to ${other} in the config or the options.`;
  const place = { file, line: index + 1, column: lines[index].search(/\S/) + 1 };
  return { code: 'wrong-dialect', severity: 'error', message, ...place, sourceLine: text.split('\n')[index] };
}

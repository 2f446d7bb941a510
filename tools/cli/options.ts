/** Options and argument parsers that commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';

/** How source is to be compiled. */
export interface SourceOptions {
  encoding?: string;
  noInline?: true;
  noInlineFor?: string[];
}

export function addSourceOptions(command: Command): Command {
  return command
    .option('--encoding <name>', 'encoding of a script that is not Unicode, such as windows-1252', parseEncoding)
    .addOption(literalOption('--no-inline', 'compile if, while, = and their kind as ordinary calls'))
    .addOption(literalOption('--no-inline-for <names>', 'the same for some names only: if,while').argParser(parseList));
}

/** Commander would take `--no-x` as the negation of an option `--x`. */
function literalOption(flags: string, description: string): Option {
  return Object.assign(new Option(flags, description), { negate: false });
}

function parseList(text: string): string[] {
  return text.trim() === '' ? [] : text.split(',').map((item) => item.trim());
}

function parseEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new InvalidArgumentError('Expected the name of an encoding, such as windows-1252 or shift_jis.');
  }
}

export function parseInteger(text: string): number {
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}

export function parseChoices(text: string): number[] {
  const items = parseList(text);
  if (items.every((item) => /^0*[1-9]\d*$/.test(item))) return items.map(Number);
  throw new InvalidArgumentError('Expected numbers from 1 with commas between them, such as 2,1,3.');
}

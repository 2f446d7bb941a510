/** Options of the commands that play a story by themselves. */
import { InvalidArgumentError, Option } from 'commander';

export function languageOption(): Option {
  return new Option('--language <code>', "language of the library's names (default: en)").choices(['en', 'fr']);
}

export function parseSeconds(text: string): number {
  if (/^(\d*\.)?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number of seconds above 0.');
}

export function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number from 0.');
}

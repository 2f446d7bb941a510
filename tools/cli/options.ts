/** Options and argument parsers that commands share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { CONFIG_NAME, isEncoding, isLocale } from '../project/config.ts';
import { resolveSettings, type Settings } from '../project/settings.ts';
import { isFolder } from '../shared/files.ts';
import { UsageError } from './failure.ts';

/** How source is to be compiled. What is left out comes from the config. */
export interface SourceOptions {
  config?: string | false;
  dialect?: 1 | 2;
  define?: Record<string, string>;
  encoding?: string;
  locale?: string;
  language?: 'en' | 'fr';
  noInline?: true;
  noInlineFor?: string[];
  /** Only some commands have these. */
  release?: boolean;
  strict?: boolean;
  translation?: string;
}

export function addSourceOptions(command: Command): Command {
  return command
    .option(
      '--dialect <number>',
      'the generation of Anselme that the scripts are in: 1 or 2 (default: 2)',
      parseDialect,
    )
    .option('-D, --define <name=code>', "replace a name or a call: DEBUG=false, 'log(...)='", addDefinition)
    .option('--encoding <name>', 'encoding of a script that is not Unicode, such as windows-1252', parseEncoding)
    .option('--locale <tag>', 'the language that the scripts are written in, such as pt-BR', parseLocale)
    .addOption(new Option('--language <code>', "language of the library's names (default: en)").choices(['en', 'fr']))
    .addOption(literalOption('--no-inline', 'compile if, while, = and their kind as ordinary calls'))
    .addOption(literalOption('--no-inline-for <names>', 'the same for some names only: if,while').argParser(parseList))
    .option('--config <file>', `the config to read (default: the nearest ${CONFIG_NAME})`)
    .option('--no-config', 'read no config');
}

/** The options over those of the config. Without a path, the main file is the config's. */
export function settingsFor(path: string | undefined, options: SourceOptions): Settings & { main: string } {
  const { config, dialect, define, encoding, locale, release, strict, translation, language } = options;
  const noInline = options.noInline ?? options.noInlineFor;
  const overrides = {
    main: path,
    config,
    dialect,
    define,
    encoding,
    locale,
    noInline,
    release,
    strict,
    translation,
    language,
  };
  const settings = resolveSettings(overrides, path !== undefined && isFolder(path) ? path : undefined);
  if (define && settings.dialect === 1)
    throw new UsageError('Anselme 1 has no compile-time definitions: leave out --define');
  if (settings.main !== undefined) return { ...settings, main: settings.main };
  throw new UsageError(
    `name a script, or set "main" in ${settings.config ?? CONFIG_NAME}. Add --help to see the usage.`,
  );
}

/** For a command that reads the code of Anselme 2, and would find only generated code in a story of Anselme 1. */
export function refuseAnselme1<T extends Settings>(settings: T, command: string): T {
  if (settings.dialect !== 1) return settings;
  throw new UsageError(`${command} does not work with Anselme 1, only with Anselme 2`);
}

/** Commander would take `--no-x` as the negation of an option `--x`. */
function literalOption(flags: string, description: string): Option {
  return Object.assign(new Option(flags, description), { negate: false });
}

export function parseList(text: string): string[] {
  return text.trim() === '' ? [] : text.split(',').map((item) => item.trim());
}

/** A name alone is defined as true. */
function addDefinition(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, code = 'true'] = /^([^=]*)(?:=([^]*))?$/.exec(text)!;
  if (key.trim() === '') throw new InvalidArgumentError("Expected a name or a call first: DEBUG=false, 'log(...)='.");
  return { ...earlier, [key.trim()]: code };
}

function parseDialect(text: string): number {
  if (text === '1' || text === '2') return Number(text);
  throw new InvalidArgumentError('Expected 1 or 2.');
}

function parseEncoding(name: string): string {
  if (isEncoding(name)) return name;
  throw new InvalidArgumentError('Expected the name of an encoding, such as windows-1252 or shift_jis.');
}

function parseLocale(tag: string): string {
  if (isLocale(tag)) return tag;
  throw new InvalidArgumentError('Expected a language tag, such as fr or pt-BR.');
}

export function parseInteger(text: string): number {
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}

export function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number from 0.');
}

export function parseSeconds(text: string): number {
  if (/^(\d*\.)?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number of seconds above 0.');
}

export function parseChoices(text: string): number[] {
  const items = parseList(text);
  if (items.every((item) => /^0*[1-9]\d*$/.test(item))) return items.map(Number);
  throw new InvalidArgumentError('Expected numbers from 1 with commas between them, such as 2,1,3.');
}

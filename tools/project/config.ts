/** Reads `anselme.config.json`, which the command and the bundler plugins share. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { DefinitionSources } from '../../compiler/define/definitions.ts';
import { CompileError, type Diagnostic, withSourceLines } from '../../compiler/diagnostics.ts';
import { decodeSource } from '../../compiler/source.ts';
import { speakerFault } from '../../compiler/speakers.ts';
import { WARNINGS } from '../../v1/compiler/codes.ts';
import { CHECK_CODES } from '../shared/check-codes.ts';
import { standardName } from '../shared/code-pages.ts';
import { isHostDeclaration } from '../shared/host-declarations.ts';
import { readBytes } from '../shared/files.ts';
import { TRANSLATION_CODES } from '../shared/translation-codes.ts';
import { suggestion } from '../shared/wording.ts';
import { findKey, parseJson } from './json.ts';

export const CONFIG_NAME = 'anselme.config.json';

/** Paths are written from the config's folder. Once read, they lead from the working folder. */
export interface Config {
  /** The script to open when a command is given none. */
  readonly main?: string;
  /** Where `anselme build` writes. */
  readonly output?: string;
  /** The generation of Anselme that the scripts are written in. */
  readonly dialect?: 1 | 2;
  readonly define?: DefinitionSources;
  readonly release?: boolean;
  /** A build fails on any warning. */
  readonly strict?: boolean;
  /** The encoding of scripts that are not Unicode. */
  readonly encoding?: string;
  /** The language that the scripts are written in, as a BCP 47 tag. */
  readonly locale?: string;
  /** A `.po` or `.csv` file to build the story in. */
  readonly translation?: string;
  /** The language of the library's names. */
  readonly language?: 'en' | 'fr';
  readonly noInline?: boolean | readonly string[];
  /** The names that, before a colon at the start of a text, become its `speaker` tag. */
  readonly speakers?: readonly string[];
  /** What the game defines, each as `name` or `name(parameters)`. */
  readonly host?: readonly string[];
  /** The codes of checks and warnings not to show. */
  readonly silence?: readonly string[];
}

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const isString = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isStringList = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const isObject = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);
const isDefinition = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

export const isEncoding = (value: unknown): boolean => isString(value) && standardName(value) !== undefined;
export const isLocale = (value: unknown): boolean => isString(value) && succeeds(() => new Intl.Locale(value));

const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];

const RULES: Record<keyof Config, Rule> = {
  main: ['a path, such as "story/main.ans"', isString],
  output: ['a path, such as "build/story.ansc"', isString],
  dialect: ['1 or 2', (value) => value === 1 || value === 2],
  define: [
    'an object of strings, numbers and booleans, such as { "DEBUG": false }',
    (value) => isObject(value) && Object.values(value).every(isDefinition),
  ],
  release: BOOLEAN,
  strict: BOOLEAN,
  encoding: ['the name of an encoding, such as "windows-1252"', isEncoding],
  locale: ['a language tag, such as "en" or "pt-BR"', isLocale],
  translation: ['a path, such as "fr.po"', isString],
  language: ['"en" or "fr"', (value) => value === 'en' || value === 'fr'],
  noInline: [
    'true, false or a list of names, such as ["if"]',
    (value) => typeof value === 'boolean' || isStringList(value),
  ],
  speakers: ['a list of names, such as ["Ada", "Old Tom"]', isStringList],
  host: ['a list of names, such as ["gold", "shake(seconds)"]', isStringList],
  silence: ['a list of codes, such as ["unused-variable"]', isStringList],
};

export const CONFIG_KEYS = Object.keys(RULES);

export const SILENCEABLE = [
  ...Object.keys(CHECK_CODES),
  ...Object.entries(TRANSLATION_CODES).flatMap(([code, severity]) => (severity === 'warning' ? code : [])),
  ...WARNINGS,
  'wrong-dialect',
  'computed-load',
  'stale-lock',
];

/** For the lists whose items have rules of their own: what is wrong with one. */
const ITEM_FAULTS: Partial<Record<string, (item: string) => string | undefined>> = {
  speakers: speakerFault,
  host: (text) =>
    isHostDeclaration(text) ? undefined : `"${text}" is neither a name nor a name(parameters) in Anselme.`,
  silence: (code) =>
    SILENCEABLE.includes(code)
      ? undefined
      : `"${code}" is not the code of a check or a warning${suggestion(code, SILENCEABLE) ?? '.'}`,
};

const PATH_KEYS = ['main', 'output', 'translation'] as const;

/** The config in a folder, or in the nearest one above it. */
export function findConfig(folder: string): string | undefined {
  for (let at = folder; ; at = join(at, '..')) {
    const path = join(at, CONFIG_NAME);
    if (existsSync(path)) return path;
    if (resolve(at) === resolve(at, '..')) return undefined;
  }
}

/** Throws a `CompileError` with every mistake in the file. */
export function readConfig(path: string): Config {
  const text = readText(path);
  const refuse = (faults: Pick<Diagnostic, 'message' | 'line' | 'column'>[]): never => {
    const common = { code: 'invalid-config', severity: 'error', file: path } as const;
    const diagnostics = faults.map((fault) => ({ ...common, ...fault }));
    throw new CompileError(withSourceLines(diagnostics, text));
  };

  const json = parseJson(text, (message, place) => refuse([{ message, ...place }]));
  if (!isObject(json)) {
    return refuse([{ message: 'A config is an object, such as { "main": "main.ans" }.', line: 1, column: 1 }]);
  }
  const faults = faultsOf(json).map(([key, message]) => ({ message, ...findKey(text, key) }));
  if (faults.length > 0) refuse(faults);

  const config: Config = json;
  const paths = PATH_KEYS.flatMap((key) => {
    const written = config[key]?.replaceAll('\\', '/');
    return written === undefined ? [] : [[key, isAbsolute(written) ? written : join(dirname(path), written)]];
  });
  return { ...config, ...Object.fromEntries(paths) };
}

function readText(path: string): string {
  try {
    return decodeSource(readBytes(path), { file: path });
  } catch (error) {
    if (!(error instanceof CompileError) || error.diagnostics[0].code !== 'invalid-encoding') throw error;
    // The usual advice to name an encoding holds only for scripts.
    const message = 'This config seems to be saved in a legacy code page. Save it as UTF-8.';
    throw new CompileError([{ ...error.diagnostics[0], message }]);
  }
}

/** Each option that is unknown or has a wrong value, with the reason. */
export function faultsOf(options: object): [key: string, message: string][] {
  return Object.entries(options).flatMap(([key, value]): [string, string][] => {
    if (key === '$schema' || value === undefined) return [];
    if (!Object.hasOwn(RULES, key)) {
      const advice = suggestion(key, CONFIG_KEYS) ?? `. The options are ${CONFIG_KEYS.join(', ')}.`;
      return [[key, `There is no option "${key}"${advice}`]];
    }
    const [expected, accepts] = RULES[key as keyof Config];
    if (!accepts(value)) return [[key, `"${key}" must be ${expected}.`]];
    const faultOf = ITEM_FAULTS[key];
    const faults = faultOf ? (value as string[]).flatMap((item) => faultOf(item) ?? []) : [];
    return faults.map((message) => [key, message]);
  });
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

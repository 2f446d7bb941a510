/** Decodes and parses a translator's file in any format and encoding, and collects its diagnostics. */
import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { CompileError, type Diagnostic, withSourceLines } from '../../compiler/diagnostics.ts';
import { markedEncoding } from '../../compiler/source.ts';
import { Locator } from '../../compiler/syntax/locator.ts';
import type { Position } from '../../compiler/tree.ts';
import { decodeFile, standardName } from '../shared/code-pages.ts';
import { FileError } from '../shared/files.ts';
import { type Catalog, type Format, Malformed } from './catalog.ts';
import { TRANSLATION_CODES, type TranslationCode } from '../shared/translation-codes.ts';
import { readCsv } from './formats/csv.ts';
import { readPo } from './formats/po.ts';
import { declaredCharset } from './formats/po-header.ts';
import { readTemplate } from './formats/template.ts';
import { codePageOf, languageOfPath, languageTag } from './language.ts';

/** The first bytes of a ZIP file, as .xlsx and .ods are, and of an .xls file. */
const WORKBOOK_STARTS = [
  [0x50, 0x4b, 3, 4],
  [0xd0, 0xcf, 0x11, 0xe0],
];

const FORMATS = new Map<string, Format>([
  ['.po', readPo],
  ['.pot', readPo],
  ['.csv', readCsv],
  ['.tsv', readCsv],
  ['.txt', readCsv],
  ['.ans', readTemplate],
]);

export function isTranslationPath(path: string): boolean {
  return FORMATS.has(extname(path).toLowerCase());
}

export class TranslationFile {
  readonly catalog: Catalog;
  readonly language: string | undefined;
  private readonly text: string;
  private readonly locator: Locator;
  private readonly found: Diagnostic[] = [];

  /** `encoding` is for bytes that are not Unicode and name no charset. */
  constructor(
    readonly path: string,
    bytes: Uint8Array,
    encoding?: string,
  ) {
    const format = FORMATS.get(extname(path).toLowerCase());
    const advice = 'Save a workbook as CSV UTF-8';
    if (!format) throw new FileError(`${path} is not a translation: those end in .po or .csv. ${advice}`);
    if (WORKBOOK_STARTS.some((start) => start.every((byte, i) => bytes[i] === byte)))
      throw new FileError(`${path} holds a workbook or an archive, whatever its name says. ${advice}`);
    const legacy = legacyEncoding(path, bytes, encoding);
    this.text = decodeFile(bytes, { file: path, encoding: legacy?.name });
    this.locator = new Locator(this.text);
    if (legacy?.isGuess) {
      const message = `This file is not Unicode, and is read as ${legacy.name}. If this line looks wrong, save the file as UTF-8, or name its encoding with --encoding.`;
      this.report('guessed-encoding', message, this.positionOf(this.text.search(/[^\0-\x7f]/)));
    }
    try {
      this.catalog = format(this.text, path);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.report('malformed-translation', error.message, this.positionOf(error.offset));
      throw new CompileError(this.diagnostics);
    }
    this.language = languageTag(this.catalog.language) ?? languageOfPath(path);
  }

  get diagnostics(): Diagnostic[] {
    return withSourceLines(this.found, this.text).sort((a, b) => a.line - b.line || a.column - b.column);
  }

  positionOf(offset: number): Position {
    return this.locator.positionOf(offset);
  }

  report(code: TranslationCode, message: string, { line, column }: Position): void {
    this.found.push({ code, severity: TRANSLATION_CODES[code], message, file: this.path, line, column });
  }
}

function legacyEncoding(
  path: string,
  bytes: Uint8Array,
  given?: string,
): { name: string; isGuess: boolean } | undefined {
  // Zero bytes mean UTF-16, which the decoder tells by itself.
  if (markedEncoding(bytes) || isMostlyUtf8(bytes) || bytes.includes(0)) return undefined;
  const text = Buffer.from(bytes).toString('latin1');
  const charset = declaredCharset(text);
  if (charset) return { name: charset, isGuess: false };
  const declared = /(?:^\s*"Language:|translation ?\() *([\w@-]+)/im.exec(text)?.[1];
  const language = languageTag(declared) ?? languageOfPath(path);
  const usual = language && codePageOf(language, bytes);
  // The encoding that was given may be meant for the scripts alone.
  if (given) return { name: given, isGuess: usual !== undefined && usual !== standardName(given) };
  return usual ? { name: usual, isGuess: true } : undefined;
}

/**
 * Whether a file is UTF-8 but for a few stray bytes. Those get an error, since a code page would garble every accent.
 */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const letters = new TextDecoder().decode(bytes).match(/[^\0-\x7f]/gu) ?? [];
  return 3 * letters.filter((letter) => letter === '\ufffd').length <= letters.length;
}

/** Decodes and parses a translator's file in any format and encoding, and collects its diagnostics. */
import { extname } from 'node:path';
import { CompileError, type Diagnostic, withSourceLines } from '../../compiler/diagnostics.ts';
import { Locator } from '../../compiler/syntax/locator.ts';
import type { Position } from '../../compiler/tree.ts';
import { FileError } from '../shared/files.ts';
import { type Catalog, type Format, Malformed } from './catalog.ts';
import { TRANSLATION_CODES, type TranslationCode } from '../shared/translation-codes.ts';
import { decodeTranslation } from './encoding.ts';
import { readCsv } from './formats/csv.ts';
import { readPo } from './formats/po.ts';
import { readTemplate } from './formats/template.ts';
import { languageOfPath, languageTag } from './language.ts';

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
  /** Whether the bytes could be in UTF-8 as well as in the header's charset, so that the text may be misread. */
  readonly isAmbiguous: boolean;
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
    const { text, doubt, isAmbiguous = false } = decodeTranslation(path, bytes, encoding);
    this.text = text;
    this.isAmbiguous = isAmbiguous;
    this.locator = new Locator(text);
    if (doubt) this.report('guessed-encoding', doubt, this.positionOf(text.search(/[^\0-\x7f]/)));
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

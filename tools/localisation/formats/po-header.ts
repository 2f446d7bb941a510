/** The header of a PO file: the translation of the empty source, which holds one `Name: value` field a line. */
import { gettextLanguage, languageTag } from '../language.ts';

/** `msgfmt --check` warns of a header that lacks one of these. A translator's editor fills in the empty ones. */
const NEW_FIELDS = {
  'Project-Id-Version': '',
  'PO-Revision-Date': '',
  'Last-Translator': '',
  'Language-Team': '',
  Language: '',
  'MIME-Version': '1.0',
  'Content-Type': 'text/plain; charset=UTF-8',
  'Content-Transfer-Encoding': '8bit',
};

const fieldPattern = (name: string): RegExp => new RegExp(`^[ \\t]*${name}[ \\t]*:(.*)`, 'im');

export function fieldOf(header: string, name: string): string | undefined {
  return fieldPattern(name).exec(header)?.[1].trim();
}

/** The header of a file that is written in UTF-8, in this language if one is given. All else stays as it is. */
export function updateHeader(header: string, language: string | undefined): string {
  let updated = header === '' || header.endsWith('\n') ? header : `${header}\n`;
  const set = (name: string, value: string): void => {
    updated = updated.replace(fieldPattern(name), `${name}: ${value}`);
  };
  for (const [name, value] of Object.entries(NEW_FIELDS)) {
    if (fieldOf(updated, name) === undefined) updated += `${name}: ${value}\n`;
  }
  if (!/charset=utf-8$/i.test(fieldOf(updated, 'Content-Type')!)) set('Content-Type', NEW_FIELDS['Content-Type']);
  if (language && language !== languageTag(fieldOf(updated, 'Language'))) set('Language', gettextLanguage(language));
  return updated;
}

/**
 * The encoding that a file's header names, unless it is UTF-8 or a placeholder. The file need not be decoded yet, so
 * escapes are not relied on: a character of Shift JIS may end in the byte of a backslash.
 */
export function declaredCharset(text: string): string | undefined {
  const header = /^[ \t]*msgid\s*""\s*msgstr((?:\s*".*")+)/m.exec(text)?.[1].replace(/"\s*"/g, '');
  return /Content-Type:[^\\]*charset=(?!utf-?8|charset)([\w-]+)/i.exec(header ?? '')?.[1];
}

/** Which language a translation is in, and how older programs save it. */

/** The code pages in which Excel saves a plain CSV file, outside Western Europe and the Americas. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  'windows-1250': 'bs cs hr hu pl ro sk sl sq',
  'windows-1251': 'be bg kk ky mk mn ru sr uk',
  'windows-1253': 'el',
  'windows-1254': 'az tr uz',
  'windows-1255': 'he',
  'windows-1256': 'ar fa ur',
  'windows-1257': 'et lt lv',
  'windows-1258': 'vi',
  'windows-874': 'th',
  shift_jis: 'ja',
  'euc-kr': 'ko',
  gbk: 'zh',
};

/** The scripts that gettext names in full after an `@`, as in `sr@latin`. */
const SCRIPT_VARIANTS: Readonly<Record<string, string>> = { Latn: 'latin', Cyrl: 'cyrillic', Deva: 'devanagari' };

/** The BCP 47 form of a name such as `pt_BR` or `sr_RS.UTF-8@latin`, if it is that of a known language. */
export function languageTag(name = ''): string | undefined {
  const [locale, variant = ''] = name.trim().toLowerCase().split('@');
  const [language, ...others] = locale.replace(/\..*/, '').split(/[-_]/);
  const script = Object.keys(SCRIPT_VARIANTS).find((code) => SCRIPT_VARIANTS[code] === variant) ?? [];
  try {
    return Intl.PluralRules.supportedLocalesOf([language, script, others].flat().join('-')).at(0);
  } catch {
    return undefined;
  }
}

/** A tag in gettext's form: `ll`, `ll_CC` or `ll_CC@variant`. */
export function gettextLanguage(tag: string): string {
  const locale = new Intl.Locale(tag);
  const { language, script } = locale;
  const variant = script && SCRIPT_VARIANTS[script];
  // gettext tells other scripts, such as the two of Chinese, by a country that uses them.
  const region = locale.region ?? (script && !variant ? locale.maximize().region : undefined);
  return `${language}${region ? `_${region}` : ''}${variant ? `@${variant}` : ''}`;
}

/** The language in a path such as `fr.po`, `story.pt-BR.csv`, `lines_de.csv`, `sr@latin.po` or `ja/lines.csv`. */
export function languageOfPath(path: string): string | undefined {
  const [name, folder = '', above = ''] = path
    .replace(/\.\w+$/, '')
    .split(/[/\\]/)
    .reverse();
  const ending = /(?:^|[-_. ])([a-z]{2}(?:[-_][A-Z][a-z]{3})?(?:[-_](?:[A-Z]{2}|\d{3}))?(?:@[a-z]+)?)$/.exec(name)?.[1];
  const whole = (part: string): string | undefined =>
    /^[a-z]{2}([-_]\w{2,4})*(@[a-z]+)?$/i.test(part) ? languageTag(part) : undefined;
  return whole(name) ?? languageTag(ending) ?? whole(folder === 'LC_MESSAGES' ? above : folder);
}

/** The likeliest code page of a file in a language. */
export function codePageOf(tag: string, bytes: Uint8Array): string {
  const { language, script } = new Intl.Locale(tag).maximize();
  if (script === 'Hant') return 'big5';
  if (language === 'sr' && script === 'Latn') return 'windows-1250';
  const page = Object.keys(CODE_PAGES).find((each) => CODE_PAGES[each].split(' ').includes(language));
  return page ?? (looksLikeMacRoman(bytes) ? 'macintosh' : 'windows-1252');
}

/** Bytes that are small accented letters in Mac Roman, and are unused or rare (Ž, ‡, ˆ) in Windows-1252. */
const MAC_LETTERS = new Set([0x87, 0x88, 0x89, 0x8a, 0x8d, 0x8e, 0x8f, 0x90, 0x98, 0x9a, 0x9d, 0x9e, 0x9f]);

/** Excel for Mac saves Western languages in Mac Roman. Windows-1252 has its small accented letters from 0xE0 up. */
function looksLikeMacRoman(bytes: Uint8Array): boolean {
  return bytes.filter((byte) => MAC_LETTERS.has(byte)).length > bytes.filter((byte) => byte >= 0xe0).length;
}

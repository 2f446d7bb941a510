/**
 * A spreadsheet that opens a CSV file takes cells such as 007, 1/2, 10:30 and True for numbers, dates, times and
 * booleans, and saves them in its own spelling: 7, 01/02/26, 10:30:00 AM and TRUE. That is called retyping here.
 */

const MONTH =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?';

/** A number, a sum of money, a date or a time, if it also has a digit. */
const NUMERIC = new RegExp(`^(?:[\\p{Nd}\\p{Sc}\\s.,:/%()+-]|(?<=\\d)e(?=[-+\\d])|[ap]m|${MONTH})+$`, 'iu');
const BOOLEAN =
  /^(true|false|vrai|faux|wahr|falsch|verdadero|verdadeiro|vero|falso|waar|onwaar|prawda|fałsz|истина|ложь)$/iu;

/** A whole number that is saved as it was read. From 12 digits on, Excel writes an exponent. */
const STABLE = /^(0|[1-9]\d{0,10})$/;

/** Spellings that spreadsheets write and people seldom do: a time with seconds, 02-Jan, an exponent. */
const SPREADSHEET_SPELLING = new RegExp(`\\d:\\d\\d:00\\b|\\d-(?:${MONTH})|(?:${MONTH})-\\d|\\dE[-+]\\d`, 'i');

const digitsOf = (text: string): string => text.replace(/\P{Nd}/gu, '');

function isTypedValue(cell: string): boolean {
  return (/\p{Nd}/u.test(cell) && NUMERIC.test(cell)) || BOOLEAN.test(cell);
}

/** Whether a spreadsheet might save a cell in another spelling. */
export function mayBeRetyped(cell: string): boolean {
  return isTypedValue(cell) && !STABLE.test(cell);
}

/** Whether a translation seems to be a spreadsheet's spelling of what the translator typed. 1.000 for 1,000 is not. */
export function looksRetyped(translation: string, source: string): boolean {
  if (translation === source || !isTypedValue(translation)) return false;
  if (BOOLEAN.test(translation)) return translation === translation.toUpperCase() && source !== source.toUpperCase();
  const hasOtherDigits = /\d/.test(translation) && digitsOf(translation) !== digitsOf(source);
  return hasOtherDigits && (isTypedValue(source) || SPREADSHEET_SPELLING.test(translation));
}

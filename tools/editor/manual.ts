/** What the manual says of the library's names and of the diagnostic codes. The build takes it from docs/. */
import { inEnglish } from '../../vm/code/library-facts.ts';
import index from './manual-index.json' with { type: 'json' };

export interface ManualEntry {
  /** The forms that it is about, in Markdown. */
  readonly usage?: string;
  /** In Markdown. */
  readonly text: string;
  /** A page of the manual and a section, such as `flow.md#jumps`. */
  readonly link: string;
}

const ENTRIES = new Map<string, readonly ManualEntry[]>(index.names.map(({ name, entries }) => [name, entries]));
const CODES = new Map<string, string>(Object.entries(index.codes));

/** Takes an English or a French name. */
export function manualEntriesOf(name: string): ManualEntry[] {
  return inEnglish(name)
    .split(',')
    .flatMap((english) => ENTRIES.get(english) ?? []);
}

export function manualLinkOf(code: string): string {
  return CODES.get(code) ?? 'check.md';
}

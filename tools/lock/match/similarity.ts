/** Measures how alike two pieces of a story read. */
import { cached } from '../../../vm/base/cached.ts';
import { distance } from '../../../vm/base/suggest.ts';

/** Scripts that are written without spaces count each character as a word. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+`, 'gu');
/** Typos are looked for only where few words differ, since each of those is compared with each. */
const MOST_TYPOS = 4;

export function wordsOf(text: string): string[] {
  return text.normalize().toLowerCase().match(WORD) ?? [];
}

export class Similarity {
  private readonly counts = new Map<string, number>();
  private readonly words = new Map<string, Set<string>>();

  /** `texts` are all those of the story. A word that many of them have says little about any. */
  constructor(private readonly texts: readonly string[]) {
    for (const text of texts) {
      for (const word of new Set(wordsOf(text))) this.counts.set(word, (this.counts.get(word) ?? 0) + 1);
    }
  }

  /** The share of their words that two texts have in common, from 0 to 1. Rare words weigh more. */
  between(a: string, b: string): number {
    if (a === b) return 1;
    const [left, right] = [this.setOf(a), this.setOf(b)];
    const onlyLeft = [...left].filter((word) => !right.has(word));
    const onlyRight = [...right].filter((word) => !left.has(word));
    const total = this.weigh(left) + this.weigh(right);
    if (total === 0) return 0;
    const unshared = this.weigh(withoutTypos(onlyLeft, onlyRight)) + this.weigh(withoutTypos(onlyRight, onlyLeft));
    return 1 - unshared / total;
  }

  /** Whether one text is the other with words added, or one without any words is still a part of the other. */
  extends(a: string, b: string): boolean {
    const [fewer, more] = [a, b].sort((x, y) => x.length - y.length);
    const words = [...this.setOf(fewer)];
    return words.length > 0 ? words.every((word) => this.setOf(more).has(word)) : fewer !== '' && more.includes(fewer);
  }

  private setOf(text: string): Set<string> {
    return cached(this.words, text, () => new Set(wordsOf(text)));
  }

  private weigh(words: Iterable<string>): number {
    let sum = 0;
    // The floor on the story's size keeps the words that two versions of a tiny story share from counting as common.
    const size = Math.max(this.texts.length, 50);
    for (const word of words) sum += Math.log(1 + size / Math.max(this.counts.get(word) ?? 0, 2));
    return sum;
  }
}

function withoutTypos(words: readonly string[], others: readonly string[]): readonly string[] {
  if (words.length > MOST_TYPOS || others.length > MOST_TYPOS) return words;
  return words.filter((word) => !others.some((other) => isTypo(word, other)));
}

function isTypo(a: string, b: string): boolean {
  const longest = Math.max(a.length, b.length);
  const isComparable = longest >= 4 && longest <= 40 && Math.abs(a.length - b.length) <= 2 && !/\d/.test(a + b);
  return isComparable && distance(a, b) <= (longest >= 8 ? 2 : 1);
}

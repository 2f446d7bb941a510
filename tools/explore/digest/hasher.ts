import { mix } from '../../../vm/base/hash.ts';

const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

/** A running hash of 53 bits, the most that a number holds. */
export class Hasher {
  private low = 0;
  private high = 0;
  private readonly identities = new Map<object, number>();

  reset(): void {
    this.low = this.high = 1;
  }

  get result(): number {
    return (mix(this.high, this.low) >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  word(word: number): void {
    this.low = mix(this.low, word);
    const product = Math.imul(this.high + word + 1, 0x85ebca6b);
    this.high = product ^ (product >>> 13);
  }

  number(value: number): void {
    DOUBLE[0] = value;
    this.word(HALVES[0]);
    this.word(HALVES[1]);
  }

  string(text: string): void {
    this.word(text.length);
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
  }

  /** Hashes an object by identity, which suits what all states share, such as code. It keeps the object alive. */
  identity(thing: object): void {
    let identity = this.identities.get(thing);
    if (identity === undefined) this.identities.set(thing, (identity = this.identities.size));
    this.word(identity);
  }
}

import { hashString } from './hash.ts';

export interface Random {
  /** Both ends included. */
  int(min: number, max: number): number;
  /** From 0 up to, but without, 1. */
  float(): number;
}

/** The built-in generator: a counter passed through a strong mixer, so that even seeds 0, 1, 2… are unrelated. */
export class Prng implements Random {
  /** The generator's whole state, which snapshots and the history store. */
  state: number;

  constructor(seed = Math.random()) {
    this.state = scramble(hashString(String(seed)));
  }

  int(min: number, max: number): number {
    return min + Math.floor(this.float() * (max - min + 1));
  }

  float(): number {
    return ((this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6)) / 2 ** 53;
  }

  private next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state);
  }
}

function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

import { invalidParams } from './params.ts';

/** Gives numbers to things that cannot leave this process, and finds them again. A number is never reused. */
export class Numbering<T extends object> {
  private readonly things = new Map<number, T>();
  private readonly numbers = new Map<T, number>();
  private next = 0;

  constructor(private readonly noun: string) {}

  numberOf(thing: T): number {
    const number = this.numbers.get(thing) ?? this.next++;
    this.numbers.set(thing, number);
    this.things.set(number, thing);
    return number;
  }

  get(number: unknown): T {
    return this.things.get(number as number) ?? invalidParams(`there is no ${this.noun} ${JSON.stringify(number)}`);
  }

  all(): T[] {
    return [...this.things.values()];
  }

  forget(thing: T): void {
    this.things.delete(this.numbers.get(thing)!);
    this.numbers.delete(thing);
  }
}

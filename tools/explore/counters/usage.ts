/** What a story can tell about a number, and so which of its values are worth telling apart. */

/** The abstract values of all numbers above, or below, every constant that they are compared with. */
const [ABOVE, BELOW] = [Number.MAX_VALUE, -Number.MAX_VALUE];
/** Beyond this, numbers that differ by 1 may compare as equal. */
const LARGEST_BOUND = 1e9;

export class Usage {
  /** Every value must be told apart, because the number is used in a way that the analysis cannot follow. */
  isExact = false;
  /** The user has said that it does not matter. */
  isIgnored = false;
  rises = false;
  falls = false;
  /** The constants that it is compared with lie between these. */
  private lowest = Infinity;
  private highest = -Infinity;

  get isUnread(): boolean {
    return this.isIgnored || (!this.isExact && this.lowest > this.highest);
  }

  /** The count from which adding 1 makes no difference to the story. */
  get saturation(): number {
    return this.isUnread ? 0 : this.isExact ? Infinity : this.highest + 1;
  }

  compare(constant: number): void {
    this.isExact ||= !(Math.abs(constant) < LARGEST_BOUND);
    this.lowest = Math.min(this.lowest, constant);
    this.highest = Math.max(this.highest, constant);
  }

  add(other: Usage | undefined): this {
    if (!other) return this;
    for (const flag of ['isExact', 'isIgnored', 'rises', 'falls'] as const) this[flag] ||= other[flag];
    this.lowest = Math.min(this.lowest, other.lowest);
    this.highest = Math.max(this.highest, other.highest);
    return this;
  }

  /** Gives two numbers the same result only if the story behaves alike with either. */
  abstractValue(value: number): number {
    if (this.isUnread) return 0;
    if (this.isExact) return value;
    if (!this.falls && value >= this.highest + 1) return ABOVE;
    return !this.rises && value <= this.lowest - 1 ? BELOW : value;
  }
}

export const EXACT: Usage = Object.assign(new Usage(), { isExact: true });
export const IGNORED: Usage = Object.assign(new Usage(), { isIgnored: true });

/** Usages by subject. Subjects between which a value can pass share one. */
export class Usages {
  private readonly groups = new Map<string, { usage: Usage; subjects: string[] }>();

  find(subject: string): Usage | undefined {
    return this.groups.get(subject)?.usage;
  }

  of(subject: string): Usage {
    if (!this.groups.has(subject)) this.groups.set(subject, { usage: new Usage(), subjects: [subject] });
    return this.find(subject)!;
  }

  unite(first: string, second: string): void {
    if (this.of(first) === this.of(second)) return;
    const [kept, dropped] = [this.groups.get(first)!, this.groups.get(second)!];
    kept.usage.add(dropped.usage);
    kept.subjects.push(...dropped.subjects);
    for (const subject of dropped.subjects) this.groups.set(subject, kept);
  }
}

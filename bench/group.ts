// What a benchmark group is, and what it reports.

export interface Settings {
  /** Take few samples. */
  readonly quick: boolean;
  /** Measure the other engines too. */
  readonly peers: boolean;
}

/** A peer's figure, another of ours or a fixed limit, in the unit of its row. */
export interface Reference {
  readonly label: string;
  readonly value: number;
  /** `speed` reads as reference / ours, which must reach `target`; `cost` as ours / reference, which must not pass it. */
  readonly kind: 'speed' | 'cost';
  readonly target?: number;
}

export interface Row {
  readonly name: string;
  readonly unit: 'seconds' | 'bytes';
  /** The operation that the figures are for, when it is not the whole workload. */
  readonly per?: string;
  readonly ours: number;
  readonly references: readonly Reference[];
}

/** To add one, export it from a file in groups/ and list it in groups/index.ts. */
export interface Group {
  /** Words on the command line select the groups whose name contains them. */
  readonly name: string;
  measure(settings: Settings, earlier: readonly Row[]): Iterable<Row>;
}

export function speed(label: string, value: number, atLeast?: number): Reference {
  return { label, value, kind: 'speed', target: atLeast };
}

export function cost(label: string, value: number, atMost?: number): Reference {
  return { label, value, kind: 'cost', target: atMost };
}

const LIMIT = 'the limit';

/** A figure that ours must not pass. It is a target rather than a measurement, so it is not published. */
export function limit(value: number): Reference {
  return cost(LIMIT, value, 1);
}

/** The references of a row that were measured. */
export function comparisons(row: Row): Reference[] {
  return row.references.filter(({ label }) => label !== LIMIT);
}

export function ratio(row: Row, reference: Reference): number {
  return reference.kind === 'speed' ? reference.value / row.ours : row.ours / reference.value;
}

/** The best figures of two measurements of a row, the peers' as much as ours. */
export function bestOf(row: Row, other = row): Row {
  const references = row.references.map((reference, i) => ({
    ...reference,
    value: Math.min(reference.value, other.references[i].value),
  }));
  return { ...row, ours: Math.min(row.ours, other.ours), references };
}

export function missesTarget(row: Row, reference: Reference): boolean {
  const { kind, target } = reference;
  if (target === undefined) return false;
  return !(kind === 'speed' ? ratio(row, reference) >= target : ratio(row, reference) <= target);
}

/**
 * What the compiler and the tools know about library functions: the standard library's, the writer's and the clock's.
 *
 * A function needs a row when it depends on the place of its call, since the compiler otherwise feels free to move
 * blocks, flags and variables out of its reach. The spec of this file calls every function to see that the rows are
 * true and that none is missing. French names are in library-names.ts, and inlinable functions in inlinable.ts. The
 * runtime imports those two, and never this file.
 */
import {
  CLOCK_FRENCH_NAMES,
  CONTROL_FRENCH_NAMES,
  FRENCH_NAMES,
  WRITER_FRENCH_NAMES,
  writerNames,
} from './library-names.ts';

/** How a function takes the attached block, which is the block indented under the line of its call. */
export interface BlockUse {
  /** How many arguments come before the block. One more positional argument stands in for the block. */
  readonly after: readonly [least: number, most: number];
  /** A call that gives one of these parameters by name leaves the block alone. */
  readonly unlessNamed: readonly string[];
  /** A first argument of one of these types selects a variant that takes no block. */
  readonly unlessFirstIs?: readonly string[];
  /** The call also works on a line without a block. */
  readonly isOptional?: boolean;
}

export interface LibraryFacts {
  readonly block?: BlockUse;
  /** Its use of the `else` flag of the caller's scope. A function that reads the flag also sets it. */
  readonly flag?: 'sets' | 'reads';
  /** Its use of the variables of the caller's scope. */
  readonly scope?: 'reads' | 'defines';
  /** It takes a `level`, which counts the calls in progress. An inlined body is not such a call. */
  readonly countsCalls?: boolean;
  /** Its first argument is a text, which it writes as a line or offers as a choice. */
  readonly writes?: 'line' | 'choice';
  /** It evaluates its arguments only after a complete flush, or only one of them, or only one item of its tuple. */
  readonly evaluation?: 'after flush' | 'one argument' | 'one item';
  /** It never returns to its caller. */
  readonly jumps?: boolean;
  /** It needs the scene or label that it is given to be counted from the start of the story. */
  readonly countsVisits?: boolean;
}

const block = (least: number, most: number, ...unlessNamed: string[]): BlockUse => ({
  after: [least, most],
  unlessNamed,
});
const optional = (use: BlockUse): BlockUse => ({ ...use, isOptional: true });

/** By English name. */
export const LIBRARY_FACTS: ReadonlyMap<string, LibraryFacts> = new Map(
  Object.entries<LibraryFacts>({
    if: { block: block(1, 1, 'expression', 'if true'), flag: 'sets' },
    'else if': { block: block(1, 1, 'expression'), flag: 'reads' },
    else: { block: block(0, 0, 'expression'), flag: 'reads' },
    while: { block: block(1, 1, 'expression'), flag: 'sets' },
    for: { block: block(2, 2, 'block') },
    '_!': { writes: 'line' },
    '*_': { block: { ...optional(block(1, 1, 'fn')), unlessFirstIs: ['tuple', 'struct'] }, writes: 'choice' },
    'write choice': { block: optional(block(1, 1, 'fn')), writes: 'choice' },
    script: { block: block(1, 1, 'fn') },
    // `script` defines this one in the scope of each script.
    checkpoint: { block: optional(block(1, 1, 'on resume')) },
    defined: { scope: 'reads' },
    import: { scope: 'defines' },
    'attached block': { countsCalls: true },
    resuming: { countsCalls: true },
    cycle: { evaluation: 'one item' },
    next: { evaluation: 'one item' },

    once: { block: { ...block(0, 1, 'block', 'text'), unlessFirstIs: ['text'] }, flag: 'sets', writes: 'line' },
    'once choice': { block: optional(block(1, 2, 'fn')), writes: 'choice' },
    menu: { block: block(0, 0, 'block') },
    storylet: { block: block(1, Infinity) },
    'fallback choice': { block: optional(block(0, 0, 'fn')) },
    'go to': { evaluation: 'after flush', jumps: true },
    'leave scene': { evaluation: 'after flush', jumps: true },
    'end story': { evaluation: 'after flush', jumps: true },
    cue: { evaluation: 'after flush' },
    'say if': { evaluation: 'one argument' },
    vary: { evaluation: 'one item' },
    visits: { countsVisits: true },
    visited: { countsVisits: true },

    'time limit': { block: block(1, 2, 'do') },
    after: { block: optional(block(1, 1, 'do')) },
    during: { block: block(1, 1, 'do') },
    when: { block: optional(block(1, 1, 'do')) },
    'as long as': { block: block(1, 1, 'do') },
    every: { block: block(1, 3, 'do') },
    tween: { block: optional(block(3, 9, 'on end')) },
  }),
);

const ENGLISH_NAMES = new Map(
  Object.entries({ ...CONTROL_FRENCH_NAMES, ...FRENCH_NAMES, ...WRITER_FRENCH_NAMES, ...CLOCK_FRENCH_NAMES }),
);

const FALLBACK_NAMES = new Set([...writerNames('fr'), ...Object.entries(CLOCK_FRENCH_NAMES).flat()]);

/** The English name of a library function. Any other name is returned as it is. */
export function inEnglish(name: string): string {
  return ENGLISH_NAMES.get(name) ?? name;
}

/** The row for a name in either language, which is empty for most names. */
export function factsOf(name: string | undefined): LibraryFacts {
  return LIBRARY_FACTS.get(inEnglish(name ?? '')) ?? {};
}

/**
 * Whether a name is the writer's library's or the clock's. A script's definition replaces those, and never overloads
 * them.
 */
export function isFallbackName(name: string): boolean {
  return FALLBACK_NAMES.has(name);
}

/** Whether the compiler does more for a call of this name than to call it: see compiler/resolve/story-calls.ts. */
export function isStoryName(name: string): boolean {
  const { evaluation, countsVisits } = factsOf(name);
  return evaluation !== undefined || countsVisits === true;
}

/** An argument as far as `takesBlock` looks at it. `kind` is its type when it is a literal. */
interface Argument {
  readonly name?: string;
  readonly value: { readonly kind: string };
}

/** Whether a library function, called with these arguments, asks for the attached block. */
export function takesBlock(name: string | undefined, args: readonly Argument[]): boolean {
  const use = factsOf(name).block;
  if (!use) return false;
  const [least, most] = use.after;
  if (args.length < least || use.unlessFirstIs?.includes(args.at(0)?.value.kind ?? '')) return false;
  return args.every((arg, index) => (arg.name === undefined ? index < most : !use.unlessNamed.includes(arg.name)));
}

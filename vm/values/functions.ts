/** The values that can be called. */
import type { Routine } from '../code/program.ts';
import type { Plan, Signature } from '../code/signature.ts';
import type { Machine } from '../exec/machine.ts';
import { Boxed, Kind } from './boxed.ts';
import { EMPTY_LAYOUT, Scope } from './scope.ts';
import { type Generation, SHARED_OWNER, Variable } from './store.ts';
import type { Tags } from './text.ts';
import type { Value } from './values.ts';

/** A result, or undefined when there is none yet because a frame was pushed or the script paused. */
export type Outcome = Value | undefined;

/** The value of each parameter's check, by position. */
export type Checks = readonly (Value | undefined)[];
export const NO_CHECKS: Checks = [];

/**
 * A link is a closure's cache of the variable that one free name denotes. It holds this until it is first used. No
 * branch's stamp is ever on this variable, so reading it takes the slow path.
 */
export const UNLINKED = new Variable('', SHARED_OWNER, 0);

const BLANK_LINKS: Variable[][] = [];

/**
 * The links of a closure that has resolved none yet. Closures share one such array of each length. An unprepared
 * routine has fewer links than words, and rounding that up to a power of two keeps the arrays few.
 */
function blankLinks({ isPrepared, linkNames, entry, end }: Routine): Variable[] {
  const length = isPrepared ? linkNames.length : 2 ** (32 - Math.clz32(end - entry));
  return (BLANK_LINKS[length] ??= new Array<Variable>(length).fill(UNLINKED));
}

export type Variant = Closure | Native;
export type Callable = Variant | Overload;

export class Closure extends Boxed {
  readonly kind = Kind.Closure;
  plans: Plan[] | undefined = undefined;

  constructor(
    readonly routine: Routine,
    /** Where its calls open their scopes: its definition scope, unless it only runs a block or quote in place. */
    readonly definitionScope: Scope,
    readonly tags: Tags,
    readonly keepsReturn = false,
    readonly checks: Checks = NO_CHECKS,
    /** The variables that its free names have been found to denote. Until the first is, the array is a shared one. */
    public links: Variable[] = blankLinks(routine),
  ) {
    super();
  }

  get signature(): Signature {
    return this.routine.signature;
  }

  /** Whether it is a function, and not just a file, block or quote being run in an existing scope. */
  get isFunction(): boolean {
    return this.definitionScope.closure?.routine === this.routine;
  }

  /** The closure's links, copied first if they are still the shared array. */
  ownLinks(): Variable[] {
    const { links, routine } = this;
    return links === BLANK_LINKS[links.length]
      ? (this.links = links.slice(0, routine.prepare().linkNames.length))
      : links;
  }

  /** The same function in the same scope, with other links or another `keepsReturn`. */
  variation(keepsReturn: boolean, links = this.ownLinks()): Closure {
    return new Closure(this.routine, this.definitionScope, this.tags, keepsReturn, this.checks, links);
  }
}

/** Creates a function, with a definition scope of its own. */
export function closeOver(
  routine: Routine,
  { scope, tags }: { scope: Scope; tags: Tags },
  creation: { generation: Generation; definitionCount: number },
  keepsReturn = false,
  checks = NO_CHECKS,
): Closure {
  const definitionScope = new Scope(scope, EMPTY_LAYOUT, creation.generation, creation.definitionCount);
  return (definitionScope.closure = new Closure(routine, definitionScope, tags, keepsReturn, checks));
}

/**
 * The links of a new closure to the variables of the call that makes it. Code that makes a function again and again
 * would otherwise take a slow path for each of them each time.
 */
export function linkCells({ routine, definitionScope }: Closure): Variable[] {
  return routine.linkNames.map((name) => {
    for (let scope = definitionScope.parent!; scope.layout.routine; scope = scope.parent!) {
      const variable = scope.own(name);
      if (variable) return variable;
    }
    return UNLINKED;
  });
}

/** A missing argument is undefined. The signature's checks guarantee the types that the body declares. */
export interface NativeBody {
  (vm: Machine, ...args: never[]): Outcome;
  /** Answers `Op.Wanted`: whether to evaluate the operand at `position`. Those before it are on top of the stack. */
  wants?: (vm: Machine, position: number, count: number) => Outcome;
  /** Takes a call with named arguments as it is, for a function that passes them on. */
  withNames?: (vm: Machine, args: readonly Value[], names: readonly string[]) => Outcome;
}

/** A function of the library or the host. */
export class Native extends Boxed {
  readonly kind = Kind.Native;
  plans: Plan[] | undefined = undefined;
  /** For a check that looks at nothing but its argument's type: dispatch may call it directly and cache the answer. */
  test: ((value: Value) => boolean) | undefined = undefined;
  /** The values that it was made from, if a factory made it. With the id, they are all that a save needs. */
  bound: readonly Value[] | undefined = undefined;
  fromHost = false;

  constructor(
    readonly name: string,
    /** Identifies the function in stored files, across processes and releases. */
    readonly id: string,
    readonly signature: Signature,
    readonly checks: Checks,
    readonly body: NativeBody,
  ) {
    super();
  }
}

export class Overload extends Boxed {
  readonly kind = Kind.Overload;
  plans: Plan[] | undefined = undefined;
  /** As the value of an alias: the persistent variable that it reads and writes, if that is sure to be all it does. */
  findTarget: ((vm: Machine) => Variable | undefined) | undefined = undefined;
  /** Newest first. */
  constructor(readonly variants: readonly Variant[]) {
    super();
  }
}

export class Quote extends Boxed {
  readonly kind = Kind.Quote;
  constructor(
    readonly routine: Routine,
    readonly scope: Scope,
    readonly tags: Tags,
    /** For a tuple, a quote of each element. For the operand of `>`, its setter. */
    readonly parts: readonly Value[],
  ) {
    super();
  }
}

export function isCallable(value: Value | undefined): value is Callable {
  const kind = typeof value === 'object' && value !== null ? value.kind : Kind.Nil;
  return kind >= Kind.Closure && kind <= Kind.Overload;
}

export function variantsOf(callable: Callable): readonly Variant[] {
  return callable.kind === Kind.Overload ? callable.variants : [callable];
}

/** The semantic model of a story: its scopes and routines, and each definition, reference and call in them. */
import type { ParsedFile } from '../../compiler/compile.ts';
import type { AnchorNode, CallNode, NameNode, Node, Position, Statement, SymbolNode } from '../../compiler/tree.ts';

export interface StoryFile extends ParsedFile {
  readonly name: string;
  /** Maps the path given to `load` or `include` to the name of that file. A path that is missing here is taken as a file name. */
  readonly loads?: ReadonlyMap<string, string>;
}

export function fileNameOf(from: StoryFile, path: string): string {
  return from.loads?.get(path) ?? path;
}

/**
 * Code that runs when it is called, which may be long after its line. A `block` is an attached block passed to a call.
 */
export interface Routine {
  readonly kind: 'file' | 'function' | 'script' | 'storylet' | 'choice' | 'checkpoint' | 'block';
  /** Where the routine is written. It is undefined for a file. */
  readonly site: Site | undefined;
  /** The routine's definition scope. For a file, the scope of its exports. */
  readonly scope: Scope;
  /** The moments at which its code starts and ends. */
  readonly start: Moment;
  end: Moment;
}

/** A position in the order of evaluation, counted through the whole story. */
export type Moment = number;

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** The checkpoints on the scope's own lines, in order. */
  readonly checkpoints: Call[] = [];

  constructor(
    readonly parent: Scope | undefined,
    /** Whether code in this scope may run after the scopes around it have defined more variables. */
    readonly runsLater = false,
  ) {}
}

/** What becomes of a value: it is dropped, it is used, or it is the result of this routine. */
export type ValueUse = 'dropped' | 'kept' | Routine;

export interface Line {
  readonly statement: Statement;
  readonly parent: Line | undefined;
  /** The calls that surely take the attached block, or else the outermost one that may. */
  readonly blockConsumers: readonly CallNode[];
  /** The lines of the attached block, once `ScopeBuilder` has visited them. */
  children?: readonly Line[];
}

/** Whether a line is `outer`, or in its block. */
export function isWithin(line: Line | undefined, outer: Line): boolean {
  while (line && line !== outer) line = line.parent;
  return line !== undefined;
}

export interface Loop {
  /** The last moment in an iteration at which pending choices are offered, or the loop is left. */
  lastFlush: Moment;
  readonly isMenu?: boolean;
}

/** The context of a piece of code. */
export interface Site {
  readonly file: StoryFile;
  readonly line: Line;
  readonly scope: Scope;
  readonly routine: Routine;
  /** The innermost loop of the same routine. */
  readonly loop?: Loop;
  /** The innermost `#` around the code. */
  readonly tagging?: Call;
  /** The code may be skipped while the rest of its scope runs, as on the right of `&`. */
  readonly isOptional?: boolean;
  /** The code is a default or the right side of `&` or `|`, where a writer may count on its being skipped. */
  readonly isSkippable?: boolean;
  /** The code is in the condition of an `if` or a `while`, where both sides of `&` and `|` are meant to run. */
  readonly isCondition?: boolean;
  /** The code is passed unevaluated, so whether and when it runs is unknown. */
  readonly isQuoted?: boolean;
  /** The code is a translation, which sees the variables of whatever line it replaces. */
  readonly isTranslation?: boolean;
}

/** The innermost routine around a site that `isOwner` accepts, or else its file. */
export function ownerOf(site: Site, isOwner: (routine: Routine) => boolean): Routine {
  let { routine } = site;
  while (routine.site && !isOwner(routine)) routine = routine.site.routine;
  return routine;
}

export interface Occurrence<N extends Position = Node> {
  readonly node: N;
  readonly site: Site;
  readonly moment: Moment;
}

export interface Variable {
  readonly name: string;
  readonly scope: Scope;
  /** A function with several variants has a definition for each. */
  readonly definitions: Definition[];
}

export interface Definition extends Occurrence<Position> {
  /** A `part` is an element of `(:a, :b) = …`, and `given` is one of the names that `script` gives its body. */
  readonly kind: 'plain' | 'part' | 'import' | 'parameter' | 'loop' | 'given';
  readonly symbol?: SymbolNode;
  /** For an import, the environment. */
  readonly value?: Node;
  readonly loop?: Loop;
}

export interface Reference extends Occurrence<NameNode> {
  /** `either` is a name in a quote, through which it may be read or assigned. */
  readonly access: 'read' | 'write' | 'either';
  /** The value that is written, if it is known. */
  readonly value?: Node;
  /** The call of which it is the callee. */
  readonly call?: Call;
  /** The English name of the library's variable, if the reference surely means that one and no script changes it. */
  readonly library: string | undefined;
}

export interface Evaluation<N extends Node = Node> extends Occurrence<N> {
  readonly valueUse: ValueUse;
}

export interface Call extends Evaluation<CallNode> {
  /** The `library` of the callee's reference. */
  readonly library: string | undefined;
}

export interface Text extends Evaluation {
  readonly isWritten: boolean;
}

export class SemanticModel {
  readonly files = new Map<StoryFile, { readonly routine: Routine; readonly lines: readonly Line[] }>();
  /** The file that each call of `include` names. */
  readonly includes = new Map<Node, StoryFile>();
  readonly lines: Evaluation[] = [];
  readonly variables: Variable[] = [];
  readonly references = new Map<Node, Reference>();
  /** In evaluation order, so a call comes after the calls in its arguments. */
  readonly calls = new Map<Node, Call>();
  /** Keyed by the function literal, or by the call that takes the block. */
  readonly routines = new Map<Node, Routine>();
  readonly texts: Text[] = [];
  readonly anchors: Occurrence<AnchorNode>[] = [];
  /** Names that may be defined anywhere at run time, because their symbol is passed around as a value. */
  readonly dynamicNames = new Set<string>();
  /** Local variables in whose scope their name is exported. The export may add variants to them. */
  readonly extendedByExports = new Set<Variable>();

  /** The truth of `true`, `false` or another literal. */
  truthOf(node: Node | undefined): boolean | undefined {
    if (!node) return undefined;
    if (node.kind === 'nil') return false;
    if (/^(number|string|tuple|struct)$/.test(node.kind)) return true;
    const library = this.references.get(node)?.library;
    return library === 'true' || library === 'false' ? library === 'true' : undefined;
  }
}

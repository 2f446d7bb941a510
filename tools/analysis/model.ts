/** What one reading of a story's files finds: its scopes, and each definition, use of a name and call in them. */
import type { ParsedFile } from '../../compiler/compile.ts';
import type { AnchorNode, CallNode, NameNode, Node, Position, Statement, SymbolNode } from '../../compiler/tree.ts';

export interface StoryFile extends ParsedFile {
  readonly name: string;
  /** From a path as `load` has it, to the name of that file. A path that is not here is taken as a name. */
  readonly loads?: ReadonlyMap<string, string>;
}

/** Code that runs when it is called, which may be long after its line. A `block` is one handed to some function. */
export interface Routine {
  readonly kind: 'file' | 'function' | 'script' | 'storylet' | 'choice' | 'checkpoint' | 'block';
  /** Where it is written. A file is written nowhere. */
  readonly site: Site | undefined;
  /** Its definition scope; for a file, the scope of its exports. */
  readonly scope: Scope;
  /** The moments at which its code starts and ends. */
  readonly start: Moment;
  end: Moment;
}

/** Counts up through the story, in the order in which code is evaluated. */
export type Moment = number;

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** The checkpoints on its own lines, in order. */
  readonly checkpoints: Call[] = [];

  constructor(
    readonly parent: Scope | undefined,
    /** Code inside may run after the scopes around it have defined more. */
    readonly runsLater = false,
  ) {}
}

/** Where a value goes: nowhere, somewhere, or out of a function. */
export type ValueUse = 'dropped' | 'kept' | Routine;

export interface Line {
  readonly statement: Statement;
  readonly parent: Line | undefined;
  /** The calls that run its block, or else the one that may. */
  readonly takers: readonly CallNode[];
  /** The lines of its block, once they are read. */
  children?: readonly Line[];
}

/** Whether a line is `outer`, or in its block. */
export function isWithin(line: Line | undefined, outer: Line): boolean {
  while (line && line !== outer) line = line.parent;
  return line !== undefined;
}

export interface Loop {
  /** The last moment in a turn at which waiting choices are offered, or the loop is left. */
  lastFlush: Moment;
  readonly isMenu?: boolean;
}

/** The surroundings of a piece of code. */
export interface Site {
  readonly file: StoryFile;
  readonly line: Line;
  readonly scope: Scope;
  readonly routine: Routine;
  /** The innermost loop of the same routine. */
  readonly loop?: Loop;
  /** The innermost `#` around it. */
  readonly tagging?: Call;
  /** Its scope may run without it, as on the right of `&`. */
  readonly isOptional?: boolean;
  /** It is a default, or on the right of `&` or `|`, where code is also put for the very reason that it is skipped. */
  readonly isSkippable?: boolean;
  /** It is in the condition of an `if` or a `while`, where both sides of `&` and `|` are meant to run. */
  readonly isCondition?: boolean;
  /** It is handed over as code, and whether or when it runs is not known. */
  readonly isQuoted?: boolean;
  /** It is a translation, which sees the variables of whatever line it replaces. */
  readonly isTranslation?: boolean;
}

/** The innermost routine of some sort around a piece of code, or else its file. */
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
  /** More than one for the variants of a function. */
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
  /** The English name of the library's variable, if it surely means that one, unchanged. */
  readonly library: string | undefined;
}

export interface Evaluation<N extends Node = Node> extends Occurrence<N> {
  readonly valueUse: ValueUse;
}

export interface Call extends Evaluation<CallNode> {
  /** As for a reference, of its callee. */
  readonly library: string | undefined;
}

export interface Text extends Evaluation {
  readonly isWritten: boolean;
}

export class SemanticModel {
  readonly files = new Map<StoryFile, { readonly routine: Routine; readonly lines: readonly Line[] }>();
  readonly lines: Evaluation[] = [];
  readonly variables: Variable[] = [];
  readonly references = new Map<Node, Reference>();
  /** Each comes after the calls in its arguments. */
  readonly calls = new Map<Node, Call>();
  /** By the function literal, or the call that takes the block. */
  readonly routines = new Map<Node, Routine>();
  readonly texts: Text[] = [];
  readonly anchors: Occurrence<AnchorNode>[] = [];
  /** Names that may get defined anywhere, since their symbol is passed around as a value. */
  readonly looseNames = new Set<string>();
  /** The local variables around an export of their name, which may add its variants to them. */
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

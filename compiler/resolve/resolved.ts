/** The tree once names are resolved and control flow is recognised: what the emitter reads. */
import type { Role } from '../../vm/code/debug-info.ts';
import type { Op, ReturnKind } from '../../vm/code/instructions.ts';
import type { LibraryFacts } from '../../vm/code/library-facts.ts';
import type { Signature } from '../../vm/code/signature.ts';
import type { AnchorNode, FlushNode, NilNode, NumberNode, Position } from '../tree.ts';
import type { Binding, Reference, StaticScope } from './static-scope.ts';

export type Expression =
  | NilNode
  | NumberNode
  | AnchorNode
  | FlushNode
  | { readonly kind: 'string'; readonly at: Position; readonly pieces: readonly (string | Expression)[] }
  | TextLiteral
  | { readonly kind: 'translatable'; readonly at: Position; readonly key: string; readonly body: Expression }
  | { readonly kind: 'auto-call'; readonly at: Position; readonly value: Expression; readonly givesNil: boolean }
  | SymbolLiteral
  | { readonly kind: 'tuple'; readonly items: readonly Expression[]; readonly bare: boolean }
  | { readonly kind: 'struct'; readonly at: Position; readonly items: readonly Expression[] }
  | { readonly kind: 'get'; readonly at: Position; readonly variable: Reference }
  | { readonly kind: 'assign'; readonly at: Position; readonly target: Target; readonly value: Expression }
  | { readonly kind: 'operator'; readonly at: Position; readonly op: Op; readonly operands: readonly Expression[] }
  | Call
  | FunctionLiteral
  | QuoteLiteral
  | Control;

/** The expressions that pass a return value on to the code around them. */
export type Control =
  | Lines
  | { readonly kind: 'logic'; readonly op: Op.And | Op.Or; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'tagged'; readonly at: Position; readonly tags: Expression; readonly body: Expression }
  | InlinedFunction
  | Exit
  | Conditional
  | While
  | For;

/** A call that is compiled to jumps. */
export interface Inlined {
  /** The name of the function, if it is French. It is still read, so that the call fails in a state that lacks it. */
  readonly required?: Expression;
}

export interface TextLiteral {
  readonly kind: 'text';
  readonly at: Position;
  readonly template: string;
  readonly placeholders: readonly Expression[];
  readonly hasInlineWords: boolean;
  /** Tags for this text alone, which do not reach the block of a choice. */
  readonly tags?: Expression;
}

export interface SymbolLiteral {
  readonly kind: 'symbol';
  readonly name: string;
  readonly flags: number;
  readonly check?: Expression;
}

export type Target =
  | { readonly kind: 'variable'; readonly variable: Reference }
  | { readonly kind: 'definition'; readonly binding: Binding }
  /** A definition that needs its symbol as a value: exported, checked, an alias, or in a quote. */
  | SymbolLiteral
  | { readonly kind: 'targets'; readonly targets: readonly Target[] };

export interface Call {
  readonly kind: 'call';
  readonly at: Position;
  readonly callee: Expression;
  readonly args: readonly Expression[];
  /** The name of each argument: '' for a positional one, and `ASSIGNED` for the assigned value. */
  readonly names: readonly string[];
  readonly evaluation: LibraryFacts['evaluation'];
  /** Whether the library function of its name writes its first argument as a line. */
  readonly writesLine: boolean;
}

export interface FunctionLiteral {
  readonly kind: 'function';
  readonly at: Position;
  readonly name: string;
  readonly printed: string;
  readonly signature: Signature;
  readonly checks: readonly Expression[];
  /** The scope of the parameters. It is an external scope if the function needs none of its own. */
  readonly scope: StaticScope;
  readonly parameters: readonly { readonly binding: Binding; readonly default?: Expression }[];
  readonly body: Expression;
}

export interface QuoteLiteral {
  readonly kind: 'quote';
  readonly sort: string;
  readonly key: string;
  readonly printed: string;
  readonly parts: readonly Expression[];
  readonly body: Expression;
  readonly isReplacement: boolean;
}

/** A block, in a scope of its own. */
export interface Lines {
  readonly kind: 'lines';
  readonly scope: StaticScope;
  readonly lines: readonly Line[];
}

export interface Line {
  readonly at: Position;
  readonly expression: Expression;
  readonly form: LineForm;
  /** The anchors anywhere in the line or its block, and its labels once more with their `#`. */
  readonly anchors: readonly string[];
  /** The attached block, if it was not inlined. Calls on the line can then ask for it. */
  readonly offered?: { readonly body: Lines; readonly printed: string; readonly isReplacement: boolean };
}

/** The `Form` of the debug info, with a name in place of its index. */
export interface LineForm {
  readonly role: Role;
  readonly shape: number;
  readonly name: string;
}

export interface InlinedFunction {
  readonly kind: 'inlined function';
  readonly scope: StaticScope;
  readonly body: Expression;
  /** Whether the body may give a return value, which a real call would have unwrapped. */
  readonly mayReturn: boolean;
}

export interface Exit extends Inlined {
  readonly kind: 'exit';
  readonly returnKind: ReturnKind;
  readonly value?: Expression;
}

/** `if` has a test, `else` reads the flag, and `else if` does both. */
export interface Conditional extends Inlined {
  readonly kind: 'conditional';
  readonly scope: StaticScope;
  readonly test?: Expression;
  readonly readsFlag: boolean;
  /** Whether the test is skipped when the flag is on. A front end asks for that by quoting the test. */
  readonly isLazy: boolean;
  readonly body: Expression;
  readonly otherwise?: Expression;
  /**
   * Resuming at one of these anchors runs the body whatever the test. The list is complete once the line is resolved.
   */
  readonly anchors: readonly string[];
}

export interface While extends Inlined {
  readonly kind: 'while';
  readonly at: Position;
  readonly scope: StaticScope;
  readonly test: Expression;
  readonly body: Expression;
}

export interface For extends Inlined {
  readonly kind: 'for';
  readonly at: Position;
  readonly variable: Binding;
  readonly source: Expression;
  readonly body: Expression;
}

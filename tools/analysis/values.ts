/**
 * Infers types and function variants without running anything. A value that is not certain is unknown (`undefined`).
 */
import { printNode } from '../../compiler/print.ts';
import { argument, literalString } from '../../compiler/tree-utils.ts';
import { calleeName, type FunctionNode, type Node, parametersOf } from '../../compiler/tree.ts';
import { NO_PARAMETERS } from '../../vm/code/signature.ts';
import type { Binding, Bindings } from './bindings.ts';
import {
  type Call,
  type Definition,
  fileNameOf,
  type Reference,
  type Routine,
  type SemanticModel,
  type StoryFile,
  type Variable,
} from './model.ts';
import type { NameFacts } from './name-facts.ts';
import { isFallback, type PredefinedName } from './predefined-names.ts';
import { type Accepted, acceptedBy, type Variant } from './variants.ts';

export interface Known {
  /** The name that `type` gives, except that an overload counts as a function. */
  readonly type: string;
  /** For a function, all its variants, and possibly more. */
  readonly variants?: readonly Variant[];
  /** For a script, its body. For an environment, the file that was loaded. */
  readonly routine?: Routine;
}

const RESULT_TYPES = new Map([
  ...['_-_', '_*_', '_/_', '_%_', '_^_', '-_', '+_', 'len', 'div', 'floor', 'ceil', 'abs', 'round', 'rand'].map(
    (name) => [name, 'number'] as const,
  ),
  ...['_==_', '_!=_', '!_', 'has'].map((name) => [name, 'boolean'] as const),
  ['_:_', 'pair'],
  ['range', 'range'],
]);
const LITERALS = new Map(
  ['nil', 'number', 'string', 'symbol', 'anchor', 'tuple', 'struct'].map((type) => [type, { type }]),
);
const MUTABLE_TYPES = new Map([
  ['tuple', 'list'],
  ['struct', 'table'],
]);

const STORYLET: Variant = { signature: NO_PARAMETERS, accepted: [] };

/** Bounds the recursion through variables that are defined from one another. */
const MAX_DEPTH = 100;
/** Bounds the cost of each call of a name with a great many variants. */
const MAX_VARIANTS = 100;

export class Values {
  private readonly known = new Map<Node | Variable, Known | undefined>();
  private readonly files: ReadonlyMap<string, Routine>;
  private depth = 0;

  constructor(
    private readonly model: SemanticModel,
    private readonly bindings: Bindings,
    private readonly facts: NameFacts,
  ) {
    this.files = new Map([...model.files].map(([{ name }, { routine }]) => [name, routine]));
    // Inner calls come first, so a long chain of operators is cached step by step and never recurses deeply.
    for (const node of model.calls.keys()) this.of(node);
  }

  of(node: Node): Known | undefined {
    return LITERALS.get(node.kind) ?? this.memoized(node, () => this.evaluate(node));
  }

  ofBinding({ variables, predefined, isOpen }: Binding): Known | undefined {
    if (isOpen) return undefined;
    const values = variables.map((variable) => this.ofVariable(variable));
    return either(predefined ? [...values, this.ofPredefined(predefined)] : values);
  }

  ofVariable(variable: Variable): Known | undefined {
    return this.memoized(variable, () => {
      const value = either(variable.definitions.map((definition) => this.ofDefinition(variable, definition)));
      return value && this.keepsItsType(variable, value) ? value : undefined;
    });
  }

  /** The one function, script or loaded file that a value is. */
  ownerOf(node: Node): Routine | undefined {
    const value = this.of(node);
    return value?.variants?.length === 1 ? value.variants[0].routine : value?.routine;
  }

  /** What `owner.name` may mean, if the owner is known. */
  member(owner: Node, name: string): Binding | undefined {
    const routine = this.ownerOf(owner);
    return routine && this.memberOf(routine, name);
  }

  memberOf(routine: Routine, name: string): Binding {
    return this.bindings.lookUp(name, routine.scope, routine.kind === 'function' ? routine.start : routine.end);
  }

  /** The functions and scripts of the story that calling this value may run. */
  routinesOf(node: Node): Routine[] {
    const value = this.of(node);
    if (value?.type === 'script' && value.routine) return [value.routine];
    return value?.variants?.flatMap(({ routine }) => routine ?? []) ?? [];
  }

  acceptedBy(check: Node | undefined): Accepted {
    if (check?.kind === 'name') return acceptedBy(this.model.references.get(check)?.library);
    if (check?.kind !== 'call' || this.model.calls.get(check)?.library !== 'is') return undefined;
    const type = literalString(argument(check, 0));
    return type === undefined ? undefined : [type];
  }

  private memoized(key: Node | Variable, find: () => Known | undefined): Known | undefined {
    if (this.known.has(key) || this.depth === MAX_DEPTH) return this.known.get(key);
    // The placeholder makes a value that depends on itself unknown.
    this.known.set(key, undefined);
    this.depth++;
    const value = find();
    this.depth--;
    this.known.set(key, value);
    return value;
  }

  private evaluate(node: Node): Known | undefined {
    // A translation may be any value.
    if (node.kind === 'text') return this.facts.mentioned.has('_->_') ? undefined : { type: 'text' };
    if (node.kind === 'function') return { type: 'function', variants: [this.variantOf(node)] };
    const reference = this.model.references.get(node);
    if (reference) return this.ofBinding(this.bindings.of(reference));
    const call = this.model.calls.get(node);
    return call && !call.node.assigned ? this.resultOf(call) : undefined;
  }

  private resultOf({ node, site, library }: Call): Known | undefined {
    const [first, second] = [argument(node, 0), argument(node, 1)];
    if (library === 'script') return { type: 'script', routine: this.model.routines.get(node) };
    if (library === 'storylet')
      return { type: 'function', variants: [{ ...STORYLET, routine: this.model.routines.get(node) }] };
    if (library === 'load') return { type: 'environment', routine: this.loaded(site.file, literalString(first)) };
    if (first && library === 'import') return this.of(first);
    if (first && library === '_._') return this.ofMember(first, literalString(second));
    let type = RESULT_TYPES.get(library ?? '');
    if (first && library === '*_') type = MUTABLE_TYPES.get(this.of(first)?.type ?? '');
    if (first && second && library === '_+_') {
      const types = new Set([this.of(first)?.type, this.of(second)?.type].filter((each) => each !== undefined));
      if (types.size === 1) type = ['number', 'string', 'text'].find((each) => types.has(each));
    }
    return type === undefined ? undefined : { type };
  }

  private loaded(from: StoryFile, path: string | undefined): Routine | undefined {
    return path === undefined ? undefined : this.files.get(fileNameOf(from, path));
  }

  private ofMember(owner: Node, name: string | undefined): Known | undefined {
    const binding = name === undefined ? undefined : this.member(owner, name);
    return binding && this.ofBinding(binding);
  }

  private variantOf(node: FunctionNode): Variant {
    const parameters = parametersOf(node).map(({ name, check, default: fallback }) => ({
      name,
      checked: check !== undefined,
      check: check && printNode(check),
      default: fallback && printNode(fallback),
    }));
    return {
      signature: { parameters, assigns: node.assigned !== undefined },
      accepted: parametersOf(node).map(({ check }) => this.acceptedBy(check)),
      routine: this.model.routines.get(node),
    };
  }

  private ofDefinition({ name, scope }: Variable, definition: Definition): Known | undefined {
    const { kind, symbol, value: node, moment } = definition;
    if (!node || symbol?.alias) return undefined;
    const value = kind === 'import' ? this.ofMember(node, name) : this.of(node);
    if (value?.type !== 'function') return value;
    // A function definition adds its variants to those that the name already has.
    const { variables, predefined, isOpen } = this.bindings.lookUp(name, scope.parent, moment);
    const joined = variables.map((variable) => this.ofVariable(variable));
    if (predefined && !isFallback(predefined)) joined.push(this.ofPredefined(predefined));
    return isOpen ? undefined : either([value, ...joined.filter((other) => !other || other.type === 'function')]);
  }

  private ofPredefined(predefined: PredefinedName): Known | undefined {
    const { name, variants, type } = predefined;
    if (this.bindings.assignedPredefined.has(predefined) || this.mayBeAssignedIndirectly(name)) return undefined;
    if (variants) return { type: 'function', variants };
    return type === undefined ? undefined : { type };
  }

  private mayBeAssignedIndirectly(name: string): boolean {
    const { assignedAsMember, assignsAnyMember } = this.facts;
    return assignsAnyMember || assignedAsMember.has(name) || this.bindings.usedByTranslations.get(name) === true;
  }

  private keepsItsType(variable: Variable, value: Known): boolean {
    const { name, definitions } = variable;
    if (this.mayBeAssignedIndirectly(name)) return false;
    const isCode = value.variants !== undefined || value.routine !== undefined;
    // The game may assign an export.
    if (definitions[0].symbol?.exported ? !isCode : this.model.extendedByExports.has(variable)) return false;
    return this.bindings
      .referencesTo(variable)
      .every((reference) => reference.access === 'read' || (!isCode && this.writes(reference, value.type)));
  }

  /** Whether an assignment gives that type, provided that the variable had it before. */
  private writes({ node, value }: Reference, type: string): boolean {
    if (!value) return false;
    const left = value.kind === 'call' && calleeName(value) === '_+_' ? argument(value, 0) : undefined;
    const addsToItself = left?.kind === 'name' && left.name === node.name;
    return addsToItself ? this.model.calls.get(value)?.library !== undefined : this.of(value)?.type === type;
  }
}

/** What is known of a value that may be any one of these. */
function either(values: readonly (Known | undefined)[]): Known | undefined {
  const [first] = values;
  if (values.length === 1 || !first) return first;
  if (values.some((value) => value?.type !== first.type)) return undefined;
  if (first.type !== 'function') return { type: first.type };
  const variants = new Set(values.flatMap((value) => value!.variants!));
  return variants.size > MAX_VARIANTS ? undefined : { type: 'function', variants: [...variants] };
}

/** The place where some code is written, which decides what its names mean. */
import { nameNode, nilNode } from '../../compiler/syntax/desugar.ts';
import type { Node } from '../../compiler/tree.ts';
import { explainUndefined } from '../../vm/base/suggest.ts';
import { type FunctionDefinition, FunctionKind, isScoped } from '../names/definitions.ts';
import type { Meaning } from '../names/names.ts';
import { ACTIVATION } from '../names/operations.ts';
import type { Position } from '../syntax/tree.ts';
import type { Declarations } from './declare.ts';
import type { StoryFile } from './story-file.ts';

/** A suggestion costs a look at every name, which a file full of mistakes should not pay for each. */
const MOST_SUGGESTIONS = 20;

/** The functions that a call may run: their full names, or undefined if they are looked up as the program runs. */
export interface Candidates {
  readonly parts: readonly string[];
  readonly names: readonly string[] | undefined;
}

export class Place {
  constructor(
    readonly story: Declarations,
    readonly file: StoryFile,
    /** Whether the names that the story does not define are looked up as the program runs. */
    readonly isOpen: boolean,
    readonly namespace = '',
    /** Whether its routine has the parameter `ACTIVATION`. */
    readonly hasActivation = false,
  ) {}

  inside(definition: FunctionDefinition): Place {
    const hasActivation = isScoped(definition) ? definition.kind === FunctionKind.Scoped : this.hasActivation;
    return new Place(this.story, this.file, this.isOpen, definition.namespace, hasActivation);
  }

  activation(at: Position): Node {
    return this.hasActivation ? nameNode(ACTIVATION, at) : nilNode(at);
  }

  /** Undefined for a name that is looked up as the program runs, or has been reported. */
  resolve(parts: readonly string[], at: Position): Meaning | undefined {
    const { names, predefined } = this.story;
    const meaning = names.resolve(this.namespace, parts);
    if (!this.isOpen) return meaning ?? this.reportUndefined(parts, at);
    const isOwn = meaning?.variable ? !predefined.has(meaning.variable.name) : this.hasOwn(meaning?.functions ?? []);
    return isOwn ? meaning : undefined;
  }

  /** Looks among functions only. */
  candidates(...parts: readonly string[]): Candidates {
    const names = this.story.names.findFunctions(this.namespace, parts);
    return { parts, names: this.isOpen && !this.hasOwn(names) ? undefined : names };
  }

  /** Whether an operator can only be the library's, so that an instruction may stand in for it. */
  isBuiltIn(operator: string): boolean {
    const { names } = this.candidates(operator);
    return names !== undefined && this.variantsOf(names).every(({ kind }) => kind === FunctionKind.BuiltIn);
  }

  variantsOf(names: readonly string[]): FunctionDefinition[] {
    return names.flatMap((name) => this.story.names.variantsOf(name));
  }

  reportUndefined(parts: readonly string[], at: Position): undefined {
    const { file, story } = this;
    file.unresolved.push(parts);
    if (story.doubts.mayExplain(parts, file, at)) return;
    const known = file.diagnostics.length < MOST_SUGGESTIONS ? story.names.visibleFrom(this.namespace) : [];
    file.report('undefined-name', `${explainUndefined(parts.join('.'), known).replace(/(?<!\?)$/, '.')}`, at);
  }

  private hasOwn(names: readonly string[]): boolean {
    return this.variantsOf(names).some(({ kind }) => kind < FunctionKind.BuiltIn);
  }
}

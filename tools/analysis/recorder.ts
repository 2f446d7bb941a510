/** Writes routines, definitions and references into the `SemanticModel`, in the order in which they are met. */
import type { NameNode, Node } from '../../compiler/tree.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import {
  type Call,
  type Definition,
  type Moment,
  type Reference,
  type Routine,
  Scope,
  SemanticModel,
  type Site,
} from './model.ts';
import type { NameFacts } from './name-facts.ts';
import { hasLiteralBody } from './nodes.ts';
import type { PredefinedNames } from './predefined-names.ts';

/** The names that `script` gives its body. */
export const SCRIPT_NAMES = new Set(['current checkpoint', 'run', 'reached', 'check', 'checkpoint']);

export class Recorder {
  readonly model = new SemanticModel();
  /** The scope of the exports of the main file and the included ones, which all files see. */
  readonly root = new Scope(undefined);
  /** The scope that takes the exports of the present file. */
  exports = this.root;
  private moment = 0;

  constructor(
    readonly predefined: PredefinedNames,
    private readonly facts: NameFacts,
  ) {}

  nextMoment(): Moment {
    return ++this.moment;
  }

  routine(kind: Routine['kind'], node: Node, site: Site, visit: (inner: Site) => void): void {
    const routine: Routine = { kind, site, scope: new Scope(site.scope, true), start: this.nextMoment(), end: 0 };
    this.model.routines.set(node, routine);
    visit({ ...site, routine, scope: routine.scope, loop: undefined, isOptional: false });
    routine.end = this.nextMoment();
  }

  flush({ loop }: Site): void {
    if (loop) loop.lastFlush = Math.max(loop.lastFlush, this.nextMoment());
  }

  define(name: string, definition: Omit<Definition, 'moment'>, scope = definition.site.scope): void {
    let variable = scope.variables.get(name);
    if (!variable) {
      scope.variables.set(name, (variable = { name, scope, definitions: [] }));
      this.model.variables.push(variable);
    }
    variable.definitions.push({ ...definition, moment: this.nextMoment() });
  }

  refer(node: NameNode, site: Site, { access, value, call }: Pick<Reference, 'access' | 'value' | 'call'>): void {
    const library = this.libraryName(node.name, site.scope);
    // `x += 1` holds one node twice, and so counts as a write alone: it does not make `x` used.
    this.model.references.set(node, { node, site, moment: this.nextMoment(), access, value, call, library });
    // A script whose body is not written on the spot defines its names in a function written elsewhere.
    if (node.name === 'script' && (call ? !isPlainScript(call) : library)) {
      for (const name of SCRIPT_NAMES) this.model.dynamicNames.add(name);
    }
  }

  /**
   * The English name of the library's variable, if `name` surely means it. Later definitions do not count: names bind
   * early.
   */
  libraryName(name: string, from: Scope): string | undefined {
    const isOfScript = SCRIPT_NAMES.has(name);
    const origin = this.predefined.get(name)?.origin;
    const isKnown = isOfScript || origin === 'library' || (origin === 'fallback' && !this.facts.declared.has(name));
    if (!isKnown || this.facts.changed.has(name)) return undefined;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const variable = scope.variables.get(name);
      if (variable) return variable.definitions[0].kind === 'given' ? name : undefined;
    }
    return isOfScript ? undefined : inEnglish(name);
  }
}

function isPlainScript({ node, library }: Call): boolean {
  return library === 'script' && node.args.every(({ name }) => name === undefined) && hasLiteralBody(node, 1);
}

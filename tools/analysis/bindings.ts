/** Which variables a name may mean where it is used (evaluation: "Closures and when names bind"). */
import { append } from './lists.ts';
import type { Moment, SemanticModel, Reference, Scope, Site, Variable } from './model.ts';
import { givesWay, type PredefinedNames, type PredefinedName } from './predefined-names.ts';

export interface Binding {
  /** The story's variables that it may mean, nearest first. */
  readonly variables: readonly Variable[];
  /** What it may mean besides. */
  readonly predefined?: PredefinedName;
  /** It may also mean something that cannot be traced. */
  readonly isOpen: boolean;
  /** A variable that it would mean, were that defined sooner. */
  readonly missed?: Variable;
}

export function isUndefined({ variables, predefined, isOpen }: Binding): boolean {
  return variables.length === 0 && !predefined && !isOpen;
}

export class Bindings {
  private readonly bindings = new Map<Reference, Binding>();
  private readonly references = new Map<Variable, Reference[]>();
  /** The names that translations use, and for each, whether they may assign it. */
  readonly floating = new Map<string, boolean>();
  /** The variables of the library or the game that the story may assign. */
  readonly assignedOutside = new Set<PredefinedName>();

  constructor(
    private readonly model: SemanticModel,
    private readonly predefined: PredefinedNames,
    private readonly declared: ReadonlySet<string>,
  ) {
    for (const reference of model.references.values()) {
      const { node, site, moment, access } = reference;
      const binding = this.lookUp(node.name, site.scope, moment, site);
      this.bindings.set(reference, binding);
      if (binding.predefined && access !== 'read') this.assignedOutside.add(binding.predefined);
      if (site.isTranslation) this.floating.set(node.name, access !== 'read' || this.floating.get(node.name) === true);
      for (const variable of binding.variables) append(this.references, variable, reference);
    }
  }

  of(reference: Reference): Binding {
    return this.bindings.get(reference)!;
  }

  referencesTo(variable: Variable): readonly Reference[] {
    return this.references.get(variable) ?? [];
  }

  lookUp(name: string, from: Scope | undefined, moment: Moment, site?: Site): Binding {
    const isOpen = this.model.looseNames.has(name) || (site?.isTranslation === true && this.declared.has(name));
    const early: Variable[] = [];
    const late: Variable[] = [];
    let missed: Variable | undefined;
    let runsLater = site?.isQuoted ?? false;
    for (let scope = from; scope; runsLater ||= scope.runsLater, scope = scope.parent) {
      const variable = scope.variables.get(name);
      if (!variable) continue;
      const [first] = variable.definitions;
      const isExport = first.symbol?.exported;
      if (first.moment < moment) {
        early.push(variable);
        const isCertain = !first.site.isOptional && (!isExport || first.site.scope.parent === scope);
        if (isCertain) return { variables: isExport ? [...late, ...early] : early, isOpen, missed: late[0] ?? missed };
      } else if (isExport && (runsLater || site?.loop)) early.push(variable);
      else if (runsLater) late.push(variable);
      else missed ??= variable;
    }
    const predefined = this.predefined.get(name);
    if (predefined && !givesWay(predefined)) return { variables: early, predefined, isOpen, missed: late[0] ?? missed };
    const variables = [...early, ...late];
    return { variables, predefined: variables.length > 0 ? undefined : predefined, isOpen, missed };
  }
}

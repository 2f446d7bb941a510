/**
 * Finds the variables that a name may mean where it is used. A function binds a name *early*, to the variable that
 * exists when the function is created. If there is none, it binds *late*, to the one that exists when the name is used.
 */
import { append } from '../shared/lists.ts';
import type { Moment, SemanticModel, Reference, Scope, Site, Variable } from './model.ts';
import { isFallback, type PredefinedNames, type PredefinedName } from './predefined-names.ts';

export interface Binding {
  /** The story's variables that the name may mean, nearest first. */
  readonly variables: readonly Variable[];
  /** The name of the library, the clock or the game that it may also mean. */
  readonly predefined?: PredefinedName;
  /** Whether the name may also mean a variable that the analysis cannot see. */
  readonly isOpen: boolean;
  /** A variable that the name would mean if it were defined earlier. */
  readonly missed?: Variable;
}

export function isUndefined({ variables, predefined, isOpen }: Binding): boolean {
  return variables.length === 0 && !predefined && !isOpen;
}

export class Bindings {
  private readonly bindings = new Map<Reference, Binding>();
  private readonly references = new Map<Variable, Reference[]>();
  /** The names that translations use, and for each, whether they may assign it. */
  readonly usedByTranslations = new Map<string, boolean>();
  /** The variables of the library or the game that the story may assign. */
  readonly assignedPredefined = new Set<PredefinedName>();

  constructor(
    private readonly model: SemanticModel,
    private readonly predefined: PredefinedNames,
    private readonly declared: ReadonlySet<string>,
  ) {
    for (const reference of model.references.values()) {
      const { node, site, moment, access } = reference;
      const binding = this.lookUp(node.name, site.scope, moment, site);
      this.bindings.set(reference, binding);
      if (binding.predefined && access !== 'read') this.assignedPredefined.add(binding.predefined);
      if (site.isTranslation)
        this.usedByTranslations.set(node.name, access !== 'read' || this.usedByTranslations.get(node.name) === true);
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
    const isOpen = this.model.dynamicNames.has(name) || (site?.isTranslation === true && this.declared.has(name));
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
    if (predefined && !isFallback(predefined))
      return { variables: early, predefined, isOpen, missed: late[0] ?? missed };
    const variables = [...early, ...late];
    return { variables, predefined: variables.length > 0 ? undefined : predefined, isOpen, missed };
  }
}

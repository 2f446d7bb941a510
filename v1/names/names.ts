/** The names of a story, and what a name denotes at a place. */
import { builtInFunctions, builtInVariables, COUNTER_ALIASES, FRENCH_ALIASES, type Language } from './built-ins.ts';
import { countersOf, type FunctionDefinition, join, type VariableDefinition } from './definitions.ts';

/** A variable with the parts of the name that are left for the `.` operator, or the full names of some functions. */
export type Meaning =
  | { readonly variable: VariableDefinition; readonly rest: readonly string[] }
  | { readonly variable?: undefined; readonly functions: readonly string[] };

/** Gives the full name that a further alias stands for. */
export type MoreAliases = (fullName: string) => string | undefined;

export class Names {
  readonly variables = new Map<string, VariableDefinition>();
  /** The variants of each full name. */
  readonly functions = new Map<string, FunctionDefinition[]>();
  /** From full names to full names. */
  readonly aliases = new Map<string, string>();

  constructor() {
    for (const variable of builtInVariables()) this.variables.set(variable.name, variable);
    for (const definition of builtInFunctions()) this.addVariant(definition);
  }

  addLanguage(language: Language | undefined): void {
    if (language === 'fr') for (const [alias, name] of FRENCH_ALIASES) this.aliases.set(alias, name);
  }

  addVariant(definition: FunctionDefinition): void {
    this.functions.set(definition.name, [...this.variantsOf(definition.name), definition]);
  }

  addCounters(definition: FunctionDefinition, language: Language | undefined): void {
    const { namespace } = definition;
    for (const counter of countersOf(definition)) {
      this.variables.set(counter.name, counter);
      const alias = language && COUNTER_ALIASES[language].find(([, name]) => counter.name.endsWith(name));
      if (alias) this.aliases.set(join(namespace, alias[0]), counter.name);
    }
  }

  variantsOf(fullName: string): readonly FunctionDefinition[] {
    return this.functions.get(fullName) ?? [];
  }

  /** The full name that some parts lead to from a namespace, without going outward. */
  follow(namespace: string, parts: readonly string[], more?: MoreAliases): string {
    return parts.reduce((outer, part) => {
      const fullName = join(outer, part);
      return this.aliases.get(fullName) ?? more?.(fullName) ?? fullName;
    }, namespace);
  }

  /** Any variable in sight hides the functions, however near they are. */
  resolve(place: string, parts: readonly string[], more?: MoreAliases): Meaning | undefined {
    const namespaces = outwardFrom(place);
    for (let length = parts.length; length > 0; length--) {
      const start = parts.slice(0, length);
      for (const namespace of namespaces) {
        const variable = this.variables.get(this.follow(namespace, start, more));
        if (variable) return { variable, rest: parts.slice(length) };
      }
    }
    const functions = this.findFunctions(place, parts, more);
    return functions.length > 0 ? { functions } : undefined;
  }

  /** Their full names, nearest first. */
  findFunctions(place: string, parts: readonly string[], more?: MoreAliases): string[] {
    const tried = outwardFrom(place).map((namespace) => this.follow(namespace, parts, more));
    return tried.filter((name, i) => this.functions.has(name) && tried.indexOf(name) === i);
  }

  /** Every way to write a defined name from a place, to suggest one. */
  visibleFrom(place: string): string[] {
    const all = [...this.variables.keys(), ...this.functions.keys(), ...this.aliases.keys()];
    return outwardFrom(place)
      .map((namespace) => join(namespace, ''))
      .flatMap((prefix) => all.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length)))
      .filter((name) => !/[_({:]/.test(name));
  }
}

/** A namespace and each shorter prefix of it, down to the root. */
export function outwardFrom(namespace: string): string[] {
  const namespaces = [namespace];
  for (let at = namespace; at !== '';) namespaces.push((at = at.slice(0, Math.max(at.lastIndexOf('.'), 0))));
  return namespaces;
}

/**
 * Static analysis of a whole story, on which the checks and the graph are built. `NameFacts` scans all the files,
 * `ScopeBuilder` makes the `SemanticModel`, and `Bindings`, `Values` and `Reachability` answer questions about it.
 *
 * Invariants:
 * - No script is run, and nothing here uses Node, so the playground can analyse in a browser.
 * - The answers are conservative. A name has every binding that it may have, and a value that is not certain is
 *   unknown.
 * - Unlike the compiler's resolver, it looks across files, and decides nothing about how a script is compiled.
 */
import type { DefinitionSources } from '../../compiler/define/definitions.ts';
import type { Language } from '../../runtime/inspect.ts';
import { Bindings } from './bindings.ts';
import type { SemanticModel, StoryFile } from './model.ts';
import { Labels } from './labels.ts';
import { NameFacts } from './name-facts.ts';
import { type PredefinedNames, predefinedNames } from './predefined-names.ts';
import { Reachability } from './reachability.ts';
import { namesInRemovedCode } from './removed.ts';
import { ScopeBuilder } from './scope-builder.ts';
import { Values } from './values.ts';

export interface Surroundings {
  /** The names that the game defines, each as `name` or `name(parameters)`. */
  readonly host?: readonly string[];
  /** The language of the library, as in `createState`. By default it is French if the story uses a French-only name. */
  readonly language?: Language;
  /** The compile-time definitions that the files were parsed with. */
  readonly define?: DefinitionSources;
  /** The names of speakers that they were parsed with. */
  readonly speakers?: readonly string[];
}

export interface Analysis {
  readonly facts: NameFacts;
  readonly predefined: PredefinedNames;
  readonly model: SemanticModel;
  readonly bindings: Bindings;
  readonly values: Values;
  readonly labels: Labels;
  readonly reachability: Reachability;
  /** The French-only names that made the analysis assume the French library. */
  readonly frenchNames: ReadonlySet<string>;
  readonly namesInRemovedCode: ReadonlySet<string>;
  readonly speakers: readonly string[];
}

export function analyse(
  files: readonly StoryFile[],
  { host, language, define = {}, speakers = [] }: Surroundings = {},
): Analysis {
  const facts = new NameFacts(files);
  const [english, french] = [predefinedNames('en', host), predefinedNames('fr', host)];
  const needsFrench = (name: string): boolean =>
    !english.has(name) && facts.mentioned.has(name) && !facts.declared.has(name);
  const frenchNames = new Set(language ? [] : [...french.keys()].filter(needsFrench));
  const predefined = language === 'fr' || frenchNames.size > 0 ? french : english;

  const { model } = new ScopeBuilder(files, predefined, facts);
  const bindings = new Bindings(model, predefined, facts.declared);
  const values = new Values(model, bindings, facts);
  return {
    facts,
    predefined,
    model,
    bindings,
    values,
    labels: new Labels(model, values),
    reachability: new Reachability(model),
    frenchNames,
    speakers,
    namesInRemovedCode: namesInRemovedCode(Object.keys(define).length > 0 ? files : []),
  };
}

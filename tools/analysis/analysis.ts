/** All that is known of a story, for the rules and the graph to ask. */
import type { DefinitionSources } from '../../compiler/define/definitions.ts';
import type { Language } from '../../stdlib/index.ts';
import { Bindings } from './bindings.ts';
import type { Reading, StoryFile } from './model.ts';
import { type Outside, outsideNames } from './predefined-names.ts';
import { Reachability } from './reachability.ts';
import { Reader } from './scope-builder.ts';
import { namesInRemovedCode } from './removed.ts';
import { Survey } from './name-facts.ts';
import { Values } from './values.ts';

export interface Surroundings {
  /** The names that the game defines, each as `name` or `name(parameters)`. */
  readonly host?: readonly string[];
  /** The names of the library, as in `createState`. By default French if the story needs one of those. */
  readonly language?: Language;
  /** The compile-time definitions that the files were parsed with. */
  readonly define?: DefinitionSources;
}

export interface Analysis {
  readonly survey: Survey;
  readonly outside: Outside;
  readonly reading: Reading;
  readonly bindings: Bindings;
  readonly values: Values;
  readonly reachability: Reachability;
  /** The names for which French was assumed. */
  readonly frenchNames: ReadonlySet<string>;
  readonly namesInRemovedCode: ReadonlySet<string>;
}

export function analyse(files: readonly StoryFile[], { host, language, define = {} }: Surroundings = {}): Analysis {
  const survey = new Survey(files);
  const [english, french] = [outsideNames('en', host), outsideNames('fr', host)];
  const needsFrench = (name: string): boolean =>
    !english.has(name) && survey.mentioned.has(name) && !survey.declared.has(name);
  const frenchNames = new Set(language ? [] : [...french.keys()].filter(needsFrench));
  const outside = language === 'fr' || frenchNames.size > 0 ? french : english;

  const { reading } = new Reader(files, outside, survey);
  const bindings = new Bindings(reading, outside, survey.declared);
  const values = new Values(reading, bindings, survey);
  return {
    survey,
    outside,
    reading,
    bindings,
    values,
    reachability: new Reachability(reading),
    frenchNames,
    namesInRemovedCode: namesInRemovedCode(Object.keys(define).length > 0 ? files : []),
  };
}

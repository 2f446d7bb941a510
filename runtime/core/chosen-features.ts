/** What only `anselme-vm/core` needs, since its states may lack features: the errors that say which one to pass. */
import { MissingFeatureError } from '../../vm/base/errors.ts';
import { writerNames } from '../../vm/code/library-names.ts';
import type { StateOptions } from './api.ts';
import type { Capabilities } from './capabilities.ts';
import { Feature, SharedRuntime } from './shared-runtime.ts';

export function runtimeWithChosenFeatures(options: StateOptions): SharedRuntime {
  const features = options.features ?? [];
  if (!Array.isArray(features) || !features.every((feature) => feature instanceof Feature)) {
    throw new TypeError('features is an array of those that "anselme-vm/core" exports, as in { features: [saves] }');
  }
  return new SharedRuntime(options, features, {
    failMissing(feature, use): never {
      throw new MissingFeatureError(explainMissing(feature, use));
    },
    explainAbsent: (name, language) =>
      writerNames(language).includes(name) ? explainMissing('writersLibrary', `"${name}"`) : undefined,
  });
}

function explainMissing(feature: keyof Capabilities, use: string): string {
  return `${use} needs a feature: import { ${feature} } from "anselme-vm/core", and pass it in createState({ features: [${feature}] })`;
}

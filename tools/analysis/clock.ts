import type { WrittenSignature } from '../../vm/code/written-signature.ts';
import type { Analysis } from './analysis.ts';
import type { Call } from './model.ts';

/** The parameters of the clock's function that a call surely reaches, the same in any language. Otherwise none. */
export function clockParameters({ model, bindings, values }: Analysis, { node }: Call): WrittenSignature['parameters'] {
  const reference = model.references.get(node.callee);
  if (!reference || bindings.of(reference).predefined?.origin !== 'clock') return [];
  return values.of(node.callee)?.variants?.[0].signature.parameters ?? [];
}

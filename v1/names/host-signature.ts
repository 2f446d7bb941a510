import type { Signature as HostSignature } from '../../vm/code/signature.ts';
import type { Parameter, Signature } from './definitions.ts';

/** The parameters of a host function, which the game writes in the same way for both dialects. */
export function hostSignature({ parameters: written, assigns, variadic = false }: HostSignature): Signature {
  const parameters = written.map((each): Parameter => ({ name: each.name, hasDefault: each.default !== undefined }));
  const assigned = assigns ? parameters.pop() : undefined;
  if (variadic) parameters.push({ name: '...', hasDefault: false });
  return { parameters, isVariadic: variadic, assigned };
}

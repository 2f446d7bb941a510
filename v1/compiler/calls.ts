/** Lowers calls. Operators, indexes and bare function names are calls too, and any of them can be assigned to. */
import type { Node } from '../../compiler/tree.ts';
import { arityOf, type Signature } from '../names/definitions.ts';
import { type CallForm, LATE_SIGN } from '../names/operations.ts';
import type { Position } from '../syntax/tree.ts';
import { operation } from './nodes.ts';
import type { Candidates, Place } from './place.ts';

export interface Call {
  readonly form: CallForm;
  readonly candidates: Candidates;
  readonly args: readonly Node[];
  readonly at: Position;
}

export function operatorCall(place: Place, operator: string, args: readonly Node[], at: Position): Call {
  const form = operator === '()' ? 'index' : operator === '_!' ? 'bang' : 'operate';
  return { form, candidates: place.candidates(operator), args, at };
}

export function lowerCall(place: Place, call: Call, assigned?: Node): Node {
  const { form, candidates, args, at } = call;
  const { parts, names } = candidates;
  if (names) checkArity(place, call, place.variantsOf(names), assigned !== undefined);
  const given = [place.activation(at), ...args, ...(assigned ? [assigned] : [])];
  return operation(assigned ? `${form}=` : form, given, at, names ?? [LATE_SIGN, ...parts]);
}

function checkArity(place: Place, call: Call, variants: readonly Signature[], assigns: boolean): void {
  const { form, candidates, args, at } = call;
  const name = candidates.parts.join('.');
  if (variants.length === 0) place.file.unresolved.push(candidates.parts);
  // What a reference takes is known only when it is called.
  if (form === 'index' || form === 'bang' || place.story.doubts.mayExplain(candidates.parts, place.file, at)) return;
  if (variants.length === 0) {
    if (form !== 'operate') return place.file.report('undefined-name', `There is no function "${name}".`, at);
    return place.file.report(
      'no-matching-variant',
      `The operator ${name} has no meaning until a script defines it.`,
      at,
    );
  }
  const eligible = variants.filter(({ assigned }) => (assigned !== undefined) === assigns);
  const arities = eligible.map(arityOf);
  if (eligible.length === 0 && assigns) {
    place.file.report('invalid-assignment', `"${name}" cannot be assigned to: no variant has a := parameter.`, at);
  } else if (!arities.some(([least, most]) => least <= args.length && args.length <= most)) {
    const counts = [...new Set(arities.map(describeArity))].sort().join(' or ');
    const takes = counts ? `takes ${counts}` : 'can only be assigned to';
    const given = `${args.length} argument${args.length === 1 ? '' : 's'}`;
    place.file.report('no-matching-variant', `"${name}" is called with ${given}, but ${takes}.`, at);
  }
}

function describeArity([least, most]: readonly number[]): string {
  return least === most ? String(least) : most === Infinity ? `${least} or more` : `${least} to ${most}`;
}

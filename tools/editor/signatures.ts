/** The parameters of the call that the cursor is in. */
import type { Token } from '../../compiler/syntax/tokens.ts';
import { argument } from '../../compiler/tree-utils.ts';
import type { CallNode, Node } from '../../compiler/tree.ts';
import type { WrittenSignature } from '../../vm/code/written-signature.ts';
import { printParameters, type Variant } from '../analysis/variants.ts';
import { commentOn, type Description, fromManual } from './descriptions.ts';
import { bracketOf } from './mentions.ts';
import { PROBE, Probe } from './probe.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import { isName } from './syntax.ts';
import type { Span } from './text.ts';
import type { View } from './view.ts';

export interface Signature extends Pick<Description, 'comments' | 'manual'> {
  readonly label: string;
  /** Within the label. */
  readonly parameters: readonly Span[];
  /** The index of the parameter that takes the cursor's argument, if any does. */
  readonly active: number | undefined;
}

export interface OpenCall {
  readonly node: CallNode;
  readonly open: Token;
  readonly variants: readonly Variant[];
  /** The tokens of the argument that holds the cursor, and its place among all the arguments. */
  readonly typed: readonly Token[];
  readonly index: number;
}

const SCENE = { name: 'scene', checked: false };
const FROM = { name: 'from', checked: false, default: '()' };

export function signaturesAt(project: Project, script: Script, offset: number): Signature[] {
  const probe = new Probe(project, script, offset);
  const call = callAround(probe);
  if (!call) return [];
  const name = probe.script.syntax.after(call.open, -1)!.value;
  return call.variants.map(({ signature, routine }) => {
    const label = name + printParameters(signature);
    let end = name.length;
    const parameters = signature.parameters.map((parameter) => {
      const written = printParameters({ parameters: [parameter], assigns: false }).slice(1, -1);
      const start = label.indexOf(written, end);
      return { start, end: (end = start + written.length) };
    });
    const site = routine?.site;
    const comments = site ? [commentOn({ site })].filter(Boolean) : [];
    const isOfLibrary = !site && probe.view.analysis.predefined.get(name)?.origin !== 'host';
    const manual = isOfLibrary ? fromManual(name).manual : [];
    return { label, parameters, active: activeParameter(signature, call), comments, manual };
  });
}

/** The innermost call whose parentheses hold the cursor, and whose function is known. */
export function callAround(probe: Probe): OpenCall | undefined {
  const { script, offset } = probe;
  const { syntax } = script;
  const calls = [...probe.parents.keys()].flatMap((node): OpenCall | [] => {
    const open = node.kind === 'call' ? bracketOf(script, node) : undefined;
    if (node.kind !== 'call' || !open || open.offset >= offset) return [];
    const args = syntax.argumentsIn(open);
    const place = args.findIndex((tokens) => tokens.some(({ value }) => value.includes(PROBE)));
    // `a!f(b)` has an argument before its parentheses.
    const index = place + Math.max(0, node.args.length - args.length);
    const variants = place < 0 ? [] : variantsFor(probe.view, node, index);
    return variants.length > 0 ? { node, open, variants, typed: args[place], index } : [];
  });
  return calls.sort((a, b) => b.open.offset - a.open.offset).at(0);
}

/** After its scene, a jump takes that scene's arguments, and the label to start from. */
function variantsFor(view: View, call: CallNode, index: number): readonly Variant[] {
  const isJump = view.analysis.model.calls.get(call)?.library === 'go to';
  const scene = isJump && index > 0 ? argument(call, 0) : undefined;
  if (!scene) return variantsOf(view, call.callee);
  const known = variantsOf(view, scene);
  return (known.length > 0 ? known : [undefined]).map((variant) => ({
    signature: { parameters: [SCENE, ...(variant?.signature.parameters ?? []), FROM], assigns: false },
    accepted: [],
    routine: variant?.routine,
  }));
}

/** The analysis is sure of a function only if nothing can reassign it. For a hint, its definition is enough. */
function variantsOf({ analysis: { values, model, bindings } }: View, callee: Node): readonly Variant[] {
  const known = values.of(callee)?.variants;
  const reference = model.references.get(callee);
  const [owner, key] = callee.kind === 'call' ? [argument(callee, 0), argument(callee, 1)] : [];
  const member = owner && key?.kind === 'string' ? values.member(owner, String(key.pieces[0])) : undefined;
  const { variables = [], predefined } = (reference ? bindings.of(reference) : member) ?? {};
  const definitions = variables.flatMap((variable) => variable.definitions);
  const written = definitions.flatMap(({ value }) => (value && values.of(value)?.variants) ?? []);
  return known ?? [...written, ...(predefined?.variants ?? [])];
}

function activeParameter({ parameters, assigns }: WrittenSignature, { typed, index }: OpenCall): number | undefined {
  const [name, sign] = typed;
  const isNamed = isName(name) && sign?.value === '=';
  const active = isNamed ? parameters.findIndex((each) => each.name === name.value.replace(PROBE, '').trim()) : index;
  return active >= 0 && active < parameters.length - Number(assigns) ? active : undefined;
}

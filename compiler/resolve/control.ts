/** Recognises the calls of control flow functions that can be inlined, and resolves them to jumps. */
import { INLINABLE, type Inlinable } from '../../vm/code/inlinable.ts';
import { Op, ReturnKind } from '../../vm/code/instructions.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import { nameNode } from '../syntax/desugar.ts';
import { unquoted } from '../tree-utils.ts';
import { calleeName, type CallNode, childrenOf, type Node } from '../tree.ts';
import { isAssignable, resolveAssignment } from './assignments.ts';
import type { InliningFacts } from './inlining-facts.ts';
import type { Expression, Inlined } from './resolved.ts';
import type { Resolver } from './resolver.ts';

const EXITS: Partial<Record<Inlinable, ReturnKind>> = {
  return: ReturnKind.Return,
  break: ReturnKind.Break,
  continue: ReturnKind.Continue,
};

/** How many arguments come before the body, for the functions that have one. */
function headSizeOf(meaning: Inlinable): number | undefined {
  return factsOf(meaning).block?.after[0];
}

/** The library function that a call is to, if the call has a shape that can be inlined. */
function inlinedAs(node: CallNode, facts: InliningFacts): Inlinable | undefined {
  const meaning = facts.inlinable(calleeName(node));
  if (!meaning || node.assigned || node.args.some((arg) => arg.name !== undefined)) return undefined;
  const args = node.args.map((arg) => arg.value);
  return fits(meaning, args, facts) ? meaning : undefined;
}

function fits(meaning: Inlinable, args: readonly Node[], facts: InliningFacts): boolean {
  const [first, second] = args as (Node | undefined)[];
  if (EXITS[meaning]) return args.length <= 1;
  if (meaning === '_=_') return args.length === 2 && first?.kind === 'quote' && isAssignable(first.body);
  const headSize = headSizeOf(meaning);
  if (headSize === undefined) return args.length === 2 && second?.kind === 'quote';

  const bodies = args.slice(headSize);
  if (args.length < headSize || bodies.length > (meaning === 'if' ? 2 : 1)) return false;
  if (meaning === 'while' && !isSimpleFunction(first!)) return false;
  if (meaning === 'for' && (first?.kind !== 'symbol' || first.alias || first.exported || first.check)) return false;
  const isExit = (body: Node): boolean => meaning !== 'for' && exitNamed(body, facts) !== undefined;
  return bodies.every((body) => (isSimpleFunction(body) && !mayLeadToAnchor(body)) || isExit(body));
}

function isSimpleFunction(node: Node): boolean {
  return node.kind === 'function' && node.parameters.length === 0 && !node.assigned;
}

/** Whether a body may hold an anchor. It then stays a function, which the library's conditionals can resume into. */
function mayLeadToAnchor(node: Node): boolean {
  return node.kind === 'anchor' || calleeName(node) === '_' || childrenOf(node).some(mayLeadToAnchor);
}

function exitNamed(node: Node, facts: InliningFacts): ReturnKind | undefined {
  const meaning = node.kind === 'name' ? facts.inlinable(node.name) : undefined;
  return meaning && EXITS[meaning];
}

/** Whether a call is inlined with the block of its line as its body. */
export function takesBlockInline(node: CallNode, facts: InliningFacts): boolean {
  const meaning = inlinedAs(node, facts);
  return meaning !== undefined && headSizeOf(meaning) === node.args.length;
}

/** Gives undefined for a call that has to stay a call. */
export function resolveControl(resolver: Resolver, node: CallNode): Expression | undefined {
  const meaning = inlinedAs(node, resolver.facts);
  if (!meaning || (headSizeOf(meaning) === node.args.length && !resolver.attachment)) return undefined;
  const inlined = noteInlined(resolver, calleeName(node)!, node);
  const { scope } = resolver;
  const args = node.args.map((arg) => arg.value);
  const [first, second] = args;
  const branch = (body: Node | undefined): Expression =>
    body ? resolveBranch(resolver, body) : resolver.runBlock(node);

  switch (meaning) {
    case 'return':
    case 'break':
    case 'continue':
      return { ...inlined, kind: 'exit', returnKind: EXITS[meaning]!, value: first && resolver.resolve(first) };
    case '_=_':
      return resolveAssignment(resolver, unquoted(first), second, node);
    case '_#_':
      return { kind: 'tagged', at: node, tags: resolver.resolve(first), body: resolver.resolve(unquoted(second)) };
    case '_&_':
    case '_|_': {
      const op = meaning === '_&_' ? Op.And : Op.Or;
      return { kind: 'logic', op, left: resolver.resolve(first), right: resolver.resolveSkippable(unquoted(second)) };
    }
    case 'while':
      scope.hasInlinedConditional = true;
      return { ...inlined, kind: 'while', at: node, scope, test: branch(first), body: branch(second) };
    case 'for': {
      const source = resolver.resolve(second);
      return resolver.inScope((inner) => {
        const variable = inner.declare((first as Node & { name: string }).name);
        return { ...inlined, kind: 'for', at: node, variable, source, body: branch(args.at(2)) };
      });
    }
    default: {
      const test = meaning === 'else' ? undefined : resolver.resolve(unquoted(first));
      const [body, otherwise] = args.slice(headSizeOf(meaning)) as (Node | undefined)[];
      const readsFlag = factsOf(meaning).flag === 'reads';
      scope.hasInlinedConditional = true;
      if (readsFlag) scope.flagReaders++;
      const anchors = (!otherwise && resolver.attachment?.anchors) || [];
      return {
        ...inlined,
        kind: 'conditional',
        scope,
        test,
        readsFlag,
        isLazy: first?.kind === 'quote',
        anchors,
        body: branch(body),
        otherwise: otherwise && branch(otherwise),
      };
    }
  }
}

/** Records an inlined name. A French one is still read at run time, so that it fails where the library is English. */
function noteInlined(resolver: Resolver, name: string, at: Node): Inlined {
  resolver.inlined.add(name);
  return INLINABLE.get(name) === name ? {} : { required: resolver.resolve(nameNode(name, at)) };
}

/**
 * Resolves a body in place of a call to it: a function literal, or the bare name of `return`, `break` or `continue`.
 */
function resolveBranch(resolver: Resolver, body: Node): Expression {
  if (body.kind === 'function') {
    return resolver.inScope((scope) => {
      const code = resolver.resolve(body.body);
      return { kind: 'inlined function', scope, body: code, mayReturn: mayReturn(code, resolver.facts) };
    });
  }
  const inlined = noteInlined(resolver, (body as Node & { name: string }).name, body);
  return { ...inlined, kind: 'exit', returnKind: exitNamed(body, resolver.facts)! };
}

function mayReturn(code: Expression, facts: InliningFacts): boolean {
  if (code.kind === 'logic') return mayReturn(code.left, facts) || mayReturn(code.right, facts);
  if (code.kind === 'operator') return code.op === Op.RunBlock || facts.operatorsMayReturn;
  return code.kind !== 'number' && code.kind !== 'string';
}

/** Resolves functions, quotes and texts: the literals that capture the scope they are written in. */
import type { Signature } from '../../vm/code/signature.ts';
import { encodeTemplate, type Template, translationKey } from '../../vm/code/template.ts';
import { printNode } from '../print.ts';
import { SPEAKER_TAG } from '../speakers.ts';
import { infix, nameNode } from '../syntax/desugar.ts';
import { isBlockCall, placeOf } from '../tree-utils.ts';
import {
  childrenOf,
  type FunctionNode,
  type Node,
  type Parameter,
  parametersOf,
  type Position,
  type TextNode,
} from '../tree.ts';
import type { Expression, FunctionLiteral, QuoteLiteral, TextLiteral } from './resolved.ts';
import type { Resolver } from './resolver.ts';
import { hasInlineWords } from './story-calls.ts';

/** The parameter of the setter that `>` makes. No script can write its name, so it hides nothing. */
const NEW_VALUE = '?value';

export function resolveFunction(resolver: Resolver, node: FunctionNode, name = ''): FunctionLiteral {
  const written = parametersOf(node);
  const checks = written.flatMap(({ check }) => (check ? resolver.resolve(check) : []));
  const signature = signatureOf(node);
  const printed = resolver.countPrinted(printNode(node), node);
  const resolveCall = (): FunctionLiteral => {
    const { scope } = resolver;
    const parameters = written.map((parameter) => ({
      default: parameter.default && resolver.resolveSkippable(parameter.default),
      binding: scope.declare(parameter.name),
    }));
    const body = resolver.resolve(node.body);
    return { kind: 'function', at: node, name, printed, signature, checks, scope, parameters, body };
  };
  const needsNoScope = written.length === 0 && isBlockCall(node.body);
  return resolver.inRoutine(() => (needsNoScope ? resolveCall() : resolver.inScope(resolveCall)));
}

function signatureOf(node: FunctionNode): Signature {
  const describe = (p: Parameter): Signature['parameters'][number] => ({
    name: p.name,
    checked: !!p.check,
    default: p.default && printNode(p.default),
  });
  return { assigns: node.assigned !== undefined, parameters: parametersOf(node).map(describe) };
}

/** `operator` is the name of the function that gets the quote. */
export function resolveQuote(resolver: Resolver, body: Node, operator?: string, isReplacement = false): QuoteLiteral {
  const parts = partsOf(resolver, body, operator);
  // The quote runs in this scope, so it may define variables here at run time.
  if (operator !== '>_' && operator !== '_->_' && mayDefine(body)) resolver.scope.open();
  const sort = body.kind === 'name' ? 'identifier' : body.kind;
  // Only a translation pack puts a quote in a pair, and no script sees that one.
  const [key, printed] =
    operator === '_:_' ? ['', ''] : [translationKeyOf(body), resolver.countPrinted(printNode(body), body)];
  const code = resolver.inRoutine(() => resolver.resolve(body));
  return { kind: 'quote', sort, key, printed, parts, body: code, isReplacement };
}

/** A quote's parts: the items that `=` unpacks a tuple into, or the setter with which `>` assigns to a name or call. */
function partsOf(resolver: Resolver, body: Node, operator?: string): Expression[] {
  const isFor = (consumer: string): boolean => operator === consumer || resolver.facts.passesQuotes;
  if (body.kind === 'tuple' && isFor('_=_')) {
    return resolver.repeating(() => body.items.map((item) => resolveQuote(resolver, item, operator)));
  }
  const isSettable = body.kind === 'name' || (body.kind === 'call' && !body.assigned);
  return isSettable && operator !== '_=_' && isFor('>_')
    ? [resolver.repeating(() => resolveSetter(resolver, body))]
    : [];
}

function mayDefine(node: Node): boolean {
  return node.kind === 'symbol' || childrenOf(node).some(mayDefine);
}

function resolveSetter(resolver: Resolver, target: Node): FunctionLiteral {
  const shown = setterOf(target, 'value');
  const setter = resolveFunction(resolver, setterOf(target, NEW_VALUE));
  return { ...setter, printed: printNode(shown), signature: signatureOf(shown) };
}

function setterOf(target: Node, name: string): FunctionNode {
  const { line, column } = target;
  const body = infix('=', target, nameNode(name, target), target);
  return { kind: 'function', line, column, parameters: [], assigned: { name, line, column }, body };
}

function templateOf(node: TextNode): Template {
  return node.pieces.map((piece) => (typeof piece === 'string' ? piece : { printed: printNode(piece) }));
}

/** The key that translations of this code are stored under, or '' if it is not translatable. */
export function translationKeyOf(node: Node): string {
  if (node.kind === 'text') return translationKey(templateOf(node));
  return node.kind === 'translatable' ? `%${printNode(node.body)}` : '';
}

function speakerTag(speaker: string, at: Position): Node {
  const string = (value: string): Node => ({ kind: 'string', pieces: [value], ...placeOf(at) });
  return infix(':', string(SPEAKER_TAG), string(speaker), at);
}

export function resolveText(resolver: Resolver, node: TextNode): TextLiteral {
  // A translation or a patch may name any variable. In Anselme 1 none is defined at run time, so empty scopes can go.
  (resolver.isAnselme1 ? resolver.scope.innermostWithVariables() : resolver.scope)?.capture();
  const template = resolver.countPrinted(encodeTemplate(templateOf(node)), node);
  return {
    kind: 'text',
    at: node,
    template,
    tags: node.speaker === undefined ? undefined : resolver.resolve(speakerTag(node.speaker, node)),
    placeholders: childrenOf(node).map((placeholder) => resolver.resolve(placeholder)),
    hasInlineWords: resolver.facts.storyNames.size > 0 && hasInlineWords(node, resolver.facts),
  };
}

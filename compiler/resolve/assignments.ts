/** Resolves an inlined `target = value`, which assigns, defines or unpacks. */
import type { Node, Position } from '../tree.ts';
import { resolveFunction } from './literals.ts';
import type { Expression, Target } from './resolved.ts';
import type { Resolver } from './resolver.ts';

export function isAssignable(target: Node): boolean {
  return target.kind === 'tuple'
    ? target.items.every(isAssignable)
    : target.kind === 'name' || target.kind === 'symbol';
}

export function resolveAssignment(resolver: Resolver, target: Node, value: Node, at: Position): Expression {
  const isNamedFunction = value.kind === 'function' && 'name' in target;
  const resolved = isNamedFunction ? resolveFunction(resolver, value, target.name) : resolver.resolve(value);
  return { kind: 'assign', at, value: resolved, target: resolveTarget(resolver, target) };
}

function resolveTarget(resolver: Resolver, target: Node): Target {
  const { scope } = resolver;
  if (target.kind === 'tuple')
    return { kind: 'targets', targets: target.items.map((item) => resolveTarget(resolver, item)) };
  if (target.kind !== 'symbol')
    return { kind: 'variable', variable: scope.resolve((target as Node & { name: string }).name) };

  const { name, exported, alias, check } = target;
  if (!exported && !alias && !check && !scope.isExternal) return { kind: 'definition', binding: scope.declare(name) };
  const symbol = resolver.resolveSymbol(target);
  if (exported) {
    // At run time, an export looks for a local variable of the same name, to refuse or overload it.
    if (scope.resolve(name).scope) scope.capture();
  } else if (scope.isExternal) scope.open();
  else scope.declare(name).scope.capture();
  return symbol;
}

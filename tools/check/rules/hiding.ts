/** Reports a definition where an assignment was meant. It makes a second variable, and leaves the first as it was. */
import { isBlockCall, nodesOf } from '../../../compiler/tree-utils.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { ownerOf, type Routine, type Variable } from '../../analysis/model.ts';
import { changing, type Finding, placeOf } from './rule.ts';

export function* hiddenVariables(analysis: Analysis): Iterable<Finding> {
  const { model, bindings } = analysis;
  for (const variable of model.variables) {
    const { name, scope, definitions } = variable;
    const [definition] = definitions;
    if (!isData(analysis, variable)) continue;
    // An export is defined once for the whole story, wherever its line is.
    const again = definitions.find(({ symbol, site }) => symbol?.exported && site.scope !== definition.site.scope);
    if (again?.site.file === definition.site.file && !definition.site.line.parent) {
      const message = `"${name}" is already defined ${placeOf(variable, again.site)}. To change it, write "${name} = …" without the ":@".`;
      yield { code: 'hidden-variable', at: again, message, fixes: changing(':@', '') };
    }
    const outer = bindings.lookUp(name, scope.parent, definition.moment).variables.at(0);
    if (!outer || definition.symbol?.exported || !isData(analysis, outer) || !seemsToAssign(analysis, variable, outer))
      continue;
    const message = `The colon makes a new "${name}" for this block alone, and the one ${placeOf(outer, definition.site)} keeps its value. To change that one, write "${name} = …" without the colon.`;
    yield { code: 'hidden-variable', at: definition, message, fixes: changing(':', ''), accountsFor: name };
  }
}

function isData({ values }: Analysis, { definitions: [{ kind, value, symbol }] }: Variable): boolean {
  return kind === 'plain' && (symbol?.alias === true || !/^(function|script)$/.test(values.of(value!)?.type ?? ''));
}

function seemsToAssign({ bindings }: Analysis, inner: Variable, outer: Variable): boolean {
  const [{ value, site, moment, symbol }] = inner.definitions;
  // `:x = x` is a copy, and a block of `_` is there to have variables of its own.
  const isCopy = value!.kind === 'name' && value!.name === inner.name;
  if (isCopy || symbol?.alias) return false;
  if (bindings.referencesTo(inner).every(({ access }) => access === 'write')) return true;
  const opener = site.line.parent?.statement.expression;
  if (!opener || isBlockCall(opener)) return false;
  if (nodesOf(value!).some((node) => node.kind === 'name' && node.name === inner.name)) return true;
  // A function may well have a variable of its own by the same name, but a reply or a branch hardly does.
  const isFunction = ({ kind }: Routine): boolean => kind === 'function' || kind === 'script';
  const isBranch = site.line.parent !== ownerOf(site, isFunction).site?.line;
  return isBranch && bindings.referencesTo(outer).some((each) => each.moment > moment && each.access === 'read');
}

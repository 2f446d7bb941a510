/** Reports names that are undefined, or that mean another variable than the writer seems to intend. */
import { argument, isOperatorName, literalString } from '../../../compiler/tree-utils.ts';
import type { Node } from '../../../compiler/tree.ts';
import { lastAtMost } from '../../../vm/base/search.ts';
import { factsOf } from '../../../vm/code/library-facts.ts';
import type { Analysis } from '../../analysis/analysis.ts';
import { type Binding, isUndefined } from '../../analysis/bindings.ts';
import {
  type Call,
  isWithin,
  type Line,
  ownerOf,
  type Reference,
  type Routine,
  type Scope,
  type Site,
  type Variable,
} from '../../analysis/model.ts';
import { changing, definedTooLate, type Finding, placeOf } from './rule.ts';
import { meantIn, Suggester } from './suggester.ts';

const SHORT_NAME = 5;
const HOST_ADVICE = 'If the game defines it, list it under "host" in anselme.config.json';
const STRING_ADVICE =
  'If it is meant as a string, put it in quotes. If it is a variable of the game, list it in the config, under host.';
const FRENCH_ADVICE = 'If the game asks for the French library, set "language": "fr" in anselme.config.json';

export function* undefinedNames(analysis: Analysis): Iterable<Finding> {
  const { model, bindings, values } = analysis;
  const explainer = new Explainer(analysis);
  for (const reference of model.references.values()) {
    const binding = bindings.of(reference);
    if (isUndefined(binding)) {
      const explanation = explainer.explain(reference);
      if (explanation) yield { code: 'undefined-name', at: reference, ...explanation };
    } else if (binding.missed && !reference.call && takesLibraryByMistake(reference, binding)) {
      yield { code: 'defined-too-late', at: reference, message: definedTooLate(binding.missed, reference.site) };
    }
  }
  for (const { node, site, library } of model.calls.values()) {
    const [owner, key] = [argument(node, 0), argument(node, 1)];
    if (!owner || !key || (library !== '_._' && library !== 'import')) continue;
    for (const member of library === 'import' && key.kind === 'tuple' ? key.items : [key]) {
      const name = library === 'import' && member.kind === 'symbol' ? member.name : literalString(member);
      const binding = name === undefined ? undefined : values.member(owner, name);
      if (name === undefined || !binding || !isUndefined(binding)) continue;
      const message = explainer.explainMember(name, values.ownerOf(owner)!.scope);
      yield { code: 'undefined-name', at: { node: member, site }, message, fixes: changing(name, ...meantIn(message)) };
    }
  }
}

function takesLibraryByMistake({ node, site }: Reference, { variables, predefined, missed }: Binding): boolean {
  if (variables.length > 0 || predefined?.origin !== 'library' || isOperatorName(node.name)) return false;
  // `:name = name` and `:$len(rope) … len` mean the library's on purpose.
  return !isWithin(site.line, missed!.definitions[0].site.line);
}

class Explainer {
  private readonly suggester = new Suggester();
  private readonly anywhere = new Map<string, Variable>();
  private stringLike: ReadonlySet<Node> | undefined;
  /** The lines that were told to put a word in quotes. */
  private readonly unquotedLines = new Set<Line>();
  /** An included file that could not be read has a message of its own, and may export any name. */
  private readonly lacksFile: boolean;

  constructor(private readonly analysis: Analysis) {
    for (const variable of analysis.model.variables.toReversed()) this.anywhere.set(variable.name, variable);
    const { calls, includes } = analysis.model;
    this.lacksFile = [...calls.values()].some(
      ({ node, library }) =>
        library === 'include' && literalString(argument(node, 0)) !== undefined && !includes.has(node),
    );
  }

  /** Gives nothing if another message covers the name. */
  explain(reference: Reference): Pick<Finding, 'message' | 'fixes' | 'isCertain' | 'accountsFor'> | undefined {
    const { node, site, access } = reference;
    const { name } = node;
    const misplaced = this.explainMisplaced(reference);
    if (misplaced) return { message: misplaced, accountsFor: name };
    const suggested = this.suggest(name, site.scope);
    const [meant = ''] = meantIn(suggested);
    const fixes = changing(name, ...meantIn(suggested));
    // A long name that is close to one of the story's own is a typo, even in code that may never run.
    if (suggested && this.anywhere.has(meant))
      return { message: suggested, fixes, isCertain: name.length > 3, accountsFor: meant };
    if (this.lacksFile) return undefined;
    if (meant.toLowerCase() !== name.toLowerCase() && this.looksLikeString(reference)) {
      if (this.unquotedLines.has(site.line)) return undefined;
      this.unquotedLines.add(site.line);
      return { message: `"${name}" is not defined. ${STRING_ADVICE}`, fixes: changing(name, `"${name}"`) };
    }
    if (access !== 'write') return { message: suggested ?? `"${name}" is not defined. ${HOST_ADVICE}.`, fixes };
    // Nobody means to assign to a function of the library, so only a name of the game's is worth suggesting.
    if (suggested && this.analysis.predefined.get(meant)?.origin === 'host') return { message: suggested, fixes };
    return {
      message: `"${name}" is not defined. To define it, write ":${name} = …".`,
      fixes: changing(name, `:${name}`),
      accountsFor: name,
    };
  }

  /** As in `speaker: Ada`, `:name = Ada`, `cue(shake)`, and `mood == calm` in a story that has the string "calm". */
  private looksLikeString({ node, call }: Reference): boolean {
    if (call) return false;
    if (!this.stringLike) {
      const calls = [...this.analysis.model.calls.values()];
      const strings = new Set(calls.flatMap((each) => each.node.args.map(({ value }) => literalString(value))));
      const operands = calls.flatMap(({ node: { args }, library }) =>
        args.slice(library?.includes('_') ? 1 : 0).flatMap(({ value }) => {
          const isWord = value.kind === 'name' && (strings.has(value.name) || /^\p{Lu}\p{Ll}/u.test(value.name));
          return isWord || library === '_:_' ? value : [];
        }),
      );
      this.stringLike = new Set([...operands, ...calls.flatMap(wordsGivenTo)]);
    }
    return this.stringLike.has(node);
  }

  private explainMisplaced(reference: Reference): string | undefined {
    const { node, site } = reference;
    const { missed } = this.analysis.bindings.of(reference);
    if (missed)
      return `"${node.name}" is not defined yet: its definition is ${placeOf(missed, site)}. Move that above this use.`;
    const other = this.anywhere.get(node.name);
    return other && `"${node.name}" is not defined here: ${explainOutOfScope(other, site)}`;
  }

  /** `scope` is that of a function, a script or a file's exports. */
  explainMember(name: string, scope: Scope): string {
    const other = this.anywhere.get(name);
    if (other) {
      const { site } = other.definitions[0];
      const place = `on line ${other.definitions[0].node.line} of ${site.file.name}`;
      return `"${name}" cannot be reached from outside: the one ${place} is local. ${exportAdvice(other)}, or define it further out.`;
    }
    return this.suggest(name, scope) ?? `"${name}" is not defined there.`;
  }

  private suggest(name: string, from: Scope): string | undefined {
    const { predefined } = this.analysis;
    const hint = this.suggester.suggest(name, function* () {
      for (let scope: Scope | undefined = from; scope; scope = scope.parent) yield* scope.variables.keys();
      // Nearly any short word is two letters away from something in the library.
      const initial = name[0].toLowerCase();
      for (const other of predefined.values()) {
        if (name.length > SHORT_NAME || other.origin === 'host' || other.name[0] === initial) yield other.name;
      }
    });
    return hint && `"${name}" is not defined${hint}`;
  }
}

/** The arguments in which a call of the library expects words. */
function wordsGivenTo({ node, library = '' }: Call): readonly Node[] {
  const args = node.args.map(({ value }) => value);
  if (library === 'cue') return args;
  if (library === 'say if') return args.slice(1);
  if (library !== 'pick' && factsOf(library).evaluation !== 'one item') return [];
  return args.flatMap((each) => (each.kind === 'tuple' ? each.items : []));
}

function explainOutOfScope(variable: Variable, from: Site): string {
  const [{ kind, site, symbol }] = variable.definitions;
  if (kind === 'given') return 'only the body of a resumable scene has it.';
  const theOne = `the one ${placeOf(variable, from)}`;
  if (site.file === from.file) return `${theOne} exists only inside its own block. Define it further out.`;
  return symbol?.exported
    ? `${theOne} must be imported from what load gives, or its file included.`
    : `${theOne} is local. ${exportAdvice(variable)}.`;
}

/** An alias is spelt out, since its two flags have only one valid order. */
function exportAdvice({ name, definitions: [{ symbol }] }: Variable): string {
  return `Export it with "${symbol?.alias ? `:&@${name}` : ':@'}"`;
}

export function* frenchNames({ model, frenchNames: names }: Analysis): Iterable<Finding> {
  const first = names.size > 0 && [...model.references.values()].find(({ node }) => names.has(node.name));
  if (!first) return;
  yield { code: 'french-name', at: first, message: `"${first.node.name}" exists only in French. ${FRENCH_ADVICE}.` };
}

/** Resuming from a checkpoint skips the lines above it, definitions included. */
export function* skippedDefinitions({ model, bindings }: Analysis): Iterable<Finding> {
  for (const variable of model.variables) {
    const { name, scope, definitions } = variable;
    const [{ kind, symbol, site, moment }] = definitions;
    if (!symbol || symbol.exported || kind === 'loop' || scriptAround(site).kind === 'file') continue;
    for (const reference of bindings.referencesTo(variable)) {
      const checkpoint = checkpointBefore(reference, scope);
      if (!checkpoint || checkpoint.moment < moment || checkpoint.site.routine.kind === 'function') continue;
      if (scriptAround(checkpoint.site) !== scriptAround(site)) continue;
      if (!isUndefined(bindings.lookUp(name, scope.parent, moment))) break;
      const message = `"${name}" does not exist when the scene resumes from the checkpoint on line ${checkpoint.node.line}, which skips its definition ${placeOf(variable, reference.site)}. Define it outside the scene, or below the checkpoint.`;
      yield { code: 'skipped-definition', at: reference, message };
      break;
    }
  }
}

function scriptAround(site: Site): Routine {
  return ownerOf(site, ({ kind }) => kind === 'script');
}

/** The last checkpoint on the way to a reference, in the blocks from there out to `outermost`. */
function checkpointBefore({ site, moment }: Reference, outermost: Scope): Call | undefined {
  for (let scope: Scope | undefined = site.scope; scope && scope !== outermost.parent; scope = scope.parent) {
    const last = lastAtMost(scope.checkpoints, (checkpoint) => checkpoint.moment, moment);
    if (last) return last;
  }
  return undefined;
}

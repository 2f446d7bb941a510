/** What to tell a writer about a name. Hover, completion, signature help and highlighting all ask here. */
import { SCENE_MAKERS } from '../../vm/code/library-names.ts';
import { calleeName, type Node } from '../../compiler/tree.ts';
import { argument } from '../../compiler/tree-utils.ts';
import type { Definition, Occurrence, Variable } from '../analysis/model.ts';
import { startOf } from '../analysis/nodes.ts';
import type { PredefinedName } from '../analysis/predefined-names.ts';
import { printParameters } from '../analysis/variants.ts';
import { docCommentAbove } from '../shared/doc-comments.ts';
import { excerpt } from '../shared/wording.ts';
import { manualEntriesOf } from './manual.ts';
import type { Target } from './mentions.ts';
import { throughImports } from './navigation.ts';
import { scriptOf } from './view.ts';

export type NameKind = 'function' | 'scene' | 'variable' | 'constant' | 'parameter' | 'anchor';

export interface Description {
  /** How it is defined or called, a line for each form. */
  readonly code: readonly string[];
  /** The writer's own `///` comments, which are plain text. */
  readonly comments: readonly string[];
  /** Paragraphs of Markdown from the manual. */
  readonly manual: readonly string[];
  /** Where it comes from, such as `inn.ans:4`. */
  readonly origin: string;
  /** Its section of the manual. */
  readonly link?: string;
}

const ORIGINS = { library: 'the library', fallback: "the writer's library", clock: 'the clock', host: 'the game' };
const LONGEST_CODE = 160;
const MOST_FORMS = 12;

export function describe(meant: Target): Description {
  const [target] = throughImports(meant);
  if (target.kind === 'predefined') return describePredefined(target.predefined);
  if (target.kind === 'anchor') return describeWritten([target.anchor]);
  if (target.kind === 'dynamic') return { code: [target.name], comments: [], manual: [], origin: 'the running story' };
  const { name, definitions } = target.variable;
  const [{ kind }] = definitions;
  if (kind === 'given') return { code: [name], comments: [], origin: 'the script', ...fromManual(name) };
  const description = describeWritten(definitions);
  return kind === 'parameter' ? { ...description, origin: `a parameter at ${description.origin}` } : description;
}

export function kindOf(meant: Target): NameKind {
  const [target] = throughImports(meant);
  if (target.kind === 'anchor') return 'anchor';
  if (target.kind === 'dynamic') return 'variable';
  if (target.kind === 'variable') return kindOfVariable(target.variable);
  const { variants, origin } = target.predefined;
  return variants ? 'function' : origin === 'host' ? 'variable' : 'constant';
}

function kindOfVariable({ name, definitions: [{ kind, symbol, value }] }: Variable): NameKind {
  if (kind === 'parameter') return 'parameter';
  if (kind === 'given') return name.startsWith('check') ? 'function' : 'variable';
  return kindOfDefinition(symbol?.check, kind === 'import' ? undefined : value);
}

export function kindOfDefinition(check: Node | undefined, value: Node | undefined): NameKind {
  if (value?.kind === 'function') return 'function';
  if (value?.kind === 'call' && SCENE_MAKERS.includes(calleeName(value) ?? '') && argument(value, 0)) return 'scene';
  return check?.kind === 'name' && check.name === 'constant' ? 'constant' : 'variable';
}

/** The `///` comments above the line of a definition. */
export function commentOn({ site }: Pick<Definition, 'site'>): string {
  return docCommentAbove(scriptOf(site).text.lines, startOf(site.line.statement.expression).line);
}

function describeWritten(places: readonly Occurrence<Definition['node']>[]): Description {
  const code = places
    .slice(0, MOST_FORMS)
    .map(({ node, site }) => excerpt(scriptOf(site).text.lines[node.line - 1], LONGEST_CODE));
  const [{ node, site }] = places;
  return {
    code,
    comments: places.map(commentOn).filter(Boolean),
    manual: [],
    origin: `${site.file.name}:${node.line}`,
  };
}

function describePredefined({ name, origin, variants }: PredefinedName): Description {
  const code = variants?.slice(0, MOST_FORMS).map(({ signature }) => name + printParameters(signature)) ?? [name];
  return { code, comments: [], origin: ORIGINS[origin], ...(origin === 'host' ? { manual: [] } : fromManual(name)) };
}

export function fromManual(name: string): Pick<Description, 'manual' | 'link'> {
  const entries = manualEntriesOf(name);
  const isPlain = entries.length === 1 && !entries[0].usage?.includes('`, `');
  return {
    manual: entries.map(({ usage, text }) => (usage && !isPlain ? `${usage}: ${text}` : text)),
    link: entries.at(0)?.link,
  };
}

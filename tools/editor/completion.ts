/** What may be written at the cursor. */
import { SPEAKER_TAG } from '../../compiler/speakers.ts';
import { argument, literalString } from '../../compiler/tree-utils.ts';
import { calleeName, type CallNode, type NameNode, type Node } from '../../compiler/tree.ts';
import { inEnglish } from '../../vm/code/library-facts.ts';
import type { Binding } from '../analysis/bindings.ts';
import type { Scope } from '../analysis/model.ts';
import { hostName } from '../shared/host-declarations.ts';
import { type Description, describe, kindOf, type NameKind } from './descriptions.ts';
import { definitionsOf } from './hover.ts';
import { type Target, targetsOf } from './mentions.ts';
import { PROBE, Probe } from './probe.ts';
import type { Project } from './project.ts';
import type { Script } from './script.ts';
import { callAround } from './signatures.ts';
import type { Span } from './text.ts';
import { tagsOf } from './vocabulary.ts';

export interface Completion {
  readonly label: string;
  readonly kind: NameKind | 'argument' | 'tag' | 'speaker' | 'value' | 'file';
  /** What to write, if it is more than the label. */
  readonly insert?: string;
  /** It may have to read another file, so it is left until it is wanted. */
  readonly describe?: () => Description;
}

/** The span is the word at the cursor, spaces included, which a completion replaces. */
export interface Completions extends Span {
  /** The likeliest first. */
  readonly items: readonly Completion[];
}

const TAKE_SCENE = new Set(['go to', 'visits', 'visited']);

export function completionsAt(project: Project, script: Script, offset: number): Completions {
  const probe = new Probe(project, script, offset, true);
  const { token } = probe;
  const node = token && probe.node;
  const items = node ? itemsFor(probe, node) : [];
  const distinct = new Map(items.toReversed().map((item) => [item.insert ?? item.label, item]));
  return {
    start: token?.offset ?? offset,
    end: offset + tailLength(probe, items),
    items: items.filter((item) => distinct.get(item.insert ?? item.label) === item && !item.label.includes(PROBE)),
  };
}

/** What follows the cursor belongs to the word only if some item ends with it. Otherwise it is the next word. */
function tailLength({ token, script, offset }: Probe, items: readonly Completion[]): number {
  const [head, tail = ''] = token?.value.split(PROBE) ?? [];
  const isWritten = script.text.content.startsWith(tail, offset + PROBE.length);
  const fits = ({ label }: Completion): boolean => label.startsWith(head) && label.endsWith(tail);
  return head && isWritten && items.some(fits) ? tail.length : 0;
}

function itemsFor(probe: Probe, node: Node): Completion[] {
  const parent = probe.parents.get(node);
  const call = parent?.kind === 'call' ? parent : undefined;
  switch (node.kind) {
    case 'name':
      // A name straight after a value would multiply it, which nobody is about to write.
      if (probe.token!.type === 'factor') return [];
      if (call && TAKE_SCENE.has(inEnglish(calleeName(call) ?? '')) && argument(call, 0) === node) {
        return namesInScope(probe, node, ({ kind }) => kind === 'scene' || kind === 'function');
      }
      return [...namedArguments(probe), ...namesInScope(probe, node), ...(mayBeTag(probe, node) ? tags(probe) : [])];
    case 'anchor':
      return anchors(probe, node);
    case 'symbol':
      return importable(probe, parent?.kind === 'tuple' ? probe.parents.get(parent) : parent);
    case 'text':
      return startsText(probe) ? tagValues(probe, SPEAKER_TAG).map(asSpeaker) : [];
    case 'string':
      return call ? inOperand(probe, node, call) : [];
    default:
      return [];
  }
}

/** The tree has a string for the name in `a.name` and in `name: value` too. */
function inOperand(probe: Probe, string: Node, call: CallNode): Completion[] {
  const callee = inEnglish(calleeName(call) ?? '');
  const first = argument(call, 0);
  if (callee === 'load' || callee === 'include') return paths(probe);
  if (callee === '_._' && first && first !== string) return members(probe, first);
  if (callee !== '_:_') return [];
  if (first === string) return tags(probe).map(({ label, kind }) => ({ label, kind }));
  return tagValues(probe, literalString(first) ?? '');
}

function named(label: string, target: Target): Completion {
  return { label, kind: kindOf(target), describe: () => describe(target) };
}

/** Those of the names that `lookUp` finds, operators aside. */
function visible(probe: Probe, names: Iterable<string>, lookUp: (name: string) => Binding | undefined): Completion[] {
  const { view } = probe;
  return [...names].flatMap((name) => {
    const binding = name.includes('_') ? undefined : lookUp(name);
    const target = binding && targetsOf(view, binding).at(0);
    return target ? named(name, target) : [];
  });
}

function* namesAround(innermost: Scope | undefined): Iterable<string> {
  for (let scope = innermost; scope; scope = scope.parent) yield* scope.variables.keys();
}

/** The story's and the game's own names come first, and among them those that are `wanted`. */
function namesInScope(probe: Probe, node: NameNode, wanted: (item: Completion) => boolean = () => true): Completion[] {
  const { model, bindings, predefined } = probe.view.analysis;
  const reference = model.references.get(node);
  if (!reference) return [];
  const { site, moment } = reference;
  const lookUp = (name: string): Binding => bindings.lookUp(name, site.scope, moment, site);
  const ofGame = [...predefined.values()].flatMap(({ name, origin }) => (origin === 'host' ? name : []));
  const defined = definitionsOf(probe.view.story.project).map((description): Completion => {
    return { label: hostName(description.code[0].split('=')[0]), kind: 'constant', describe: () => description };
  });
  const own = visible(probe, [...namesAround(site.scope), ...ofGame], lookUp);
  return [
    ...own.sort((a, b) => Number(wanted(b)) - Number(wanted(a))),
    ...defined,
    ...visible(probe, predefined.keys(), lookUp),
  ];
}

function members(probe: Probe, owner: Node): Completion[] {
  const { values, model } = probe.view.analysis;
  const routine = values.ownerOf(owner);
  if (!routine) return [];
  // An included file keeps its exports in the same scope as the other files do.
  const own = [...routine.scope.variables.values()].filter(({ definitions }) =>
    definitions.some(({ site }) => routine.kind !== 'file' || model.files.get(site.file)!.routine === routine),
  );
  // The variables around a function count as its members, and so do those that `f.:name = …` defines.
  const others = routine.kind === 'function' ? [...namesAround(routine.scope.parent)] : [];
  const dynamic = routine.kind === 'file' ? [] : [...model.dynamicNames];
  return [
    ...visible(
      probe,
      own.map(({ name }) => name),
      (name) => values.member(owner, name),
    ),
    ...dynamic.map((name) => named(name, { kind: 'dynamic', name })),
    ...visible(probe, others, (name) => values.member(owner, name)),
  ];
}

function importable(probe: Probe, call: Node | undefined): Completion[] {
  const owner = call?.kind === 'call' && calleeName(call) === 'import' && argument(call, 0);
  return owner ? members(probe, owner) : [];
}

function namedArguments(probe: Probe): Completion[] {
  const call = callAround(probe);
  if (!call || call.typed[0] !== probe.token) return [];
  const given = new Set(call.node.args.map(({ name }) => name));
  const parameters = call.variants.flatMap(({ signature: { parameters, assigns } }) => {
    const placed = call.node.args.slice(0, call.index).filter(({ name }) => name === undefined).length;
    return parameters.slice(placed, assigns ? -1 : undefined);
  });
  return parameters
    .filter(({ name }) => !given.has(name))
    .map(({ name }) => ({ label: name, kind: 'argument', insert: `${name}=` }));
}

function anchors({ view }: Probe, node: Node): Completion[] {
  const anchor = view.anchors.at(node);
  const candidates = anchor ? view.anchors.candidatesFor(anchor) : [];
  return candidates.map((each) => named(each.node.name, { kind: 'anchor', anchor: each }));
}

/** Whether a name stands where a tag could: at the start of a line, after another tag, or before a `#`. */
function mayBeTag({ parents }: Probe, node: Node): boolean {
  const parent = parents.get(node);
  const isListed = parent?.kind === 'tuple' || parent?.kind === 'struct';
  const outer = isListed ? parents.get(parent) : parent;
  return !outer || outer.kind === 'text' || calleeName(outer) === '_#_';
}

function tags({ view }: Probe): Completion[] {
  return Array.from(tagsOf(view.story).keys(), (label) => ({ label, kind: 'tag', insert: `${label}: ` }));
}

function tagValues({ view }: Probe, tag: string): Completion[] {
  const values = [...(tagsOf(view.story).get(tag) ?? [])];
  return values.map((label) => ({ label, kind: tag === SPEAKER_TAG ? 'speaker' : 'value', insert: escaped(label) }));
}

function asSpeaker(speaker: Completion): Completion {
  return { ...speaker, insert: `${speaker.insert}: ` };
}

/** Whether all that the text has before the cursor could be the start of a speaker's name. */
function startsText({ script, token, offset, view }: Probe): boolean {
  const typed = script.text.slice({ start: token!.offset, end: offset }).toLowerCase();
  const speakers = [...(tagsOf(view.story).get(SPEAKER_TAG) ?? [])];
  const isFirst = script.syntax.after(token!, -1)?.type === 'literal';
  return isFirst && speakers.some((name) => name.toLowerCase().startsWith(typed));
}

/** Each other script of the project, by its path from this one. */
function paths({ view, script, token }: Probe): Completion[] {
  const here = token!.value.startsWith('./') ? './' : '';
  const { files } = view.story.project;
  const folder = files.nameOf(script.path).split('/').slice(0, -1);
  const others = files.scripts().filter((path) => path !== script.path && /\.ans$/i.test(path));
  return others.map((path) => {
    const parts = files.nameOf(path).split('/');
    let shared = 0;
    while (shared < folder.length && folder[shared] === parts[shared]) shared++;
    const label = ('../'.repeat(folder.length - shared) || here) + parts.slice(shared).join('/');
    return { label, kind: 'file', insert: escaped(label) };
  });
}

function escaped(words: string): string {
  return words.replace(/[\\"{|]/g, '\\$&').replaceAll('\n', '\\n');
}

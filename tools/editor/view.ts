/** A story's analysis, with the look-ups that an editor needs on top of it. */
import type { Position } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { type Analysis, analyse } from '../analysis/analysis.ts';
import type { Definition, Occurrence, Scope, Site, Variable } from '../analysis/model.ts';
import { append } from '../shared/lists.ts';
import { Anchors } from './anchors.ts';
import { Escapes } from './escapes.ts';
import { findMentions, type Mention } from './mentions.ts';
import type { Location, Script } from './script.ts';
import type { ScriptFile, Story } from './story.ts';
import { spanOf } from './syntax.ts';
import { touches } from './text.ts';

export class View {
  readonly analysis: Analysis;
  readonly anchors: Anchors;
  /** By the symbol or the parameter that makes each. */
  readonly definitions = new Map<Position, { readonly variable: Variable; readonly definition: Definition }>();
  private readonly byName = new Map<string, Variable[]>();
  private readonly mentions = new Map<Script, readonly Mention[]>();
  private knownEscapes: Escapes | undefined;

  constructor(
    readonly story: Story,
    readonly files: readonly ScriptFile[],
  ) {
    this.analysis = analyse(files, { ...story.surroundings, define: {} });
    this.anchors = new Anchors(this.analysis);
    for (const variable of this.analysis.model.variables) {
      append(this.byName, variable.name, variable);
      for (const definition of variable.definitions) this.definitions.set(definition.node, { variable, definition });
    }
  }

  /** The scope of the exports that every file sees. */
  get exports(): Scope {
    return this.analysis.model.files.get(this.files[0])!.routine.scope;
  }

  get escapes(): Escapes {
    return (this.knownEscapes ??= new Escapes(this.analysis));
  }

  variablesNamed(name: string): readonly Variable[] {
    return this.byName.get(name) ?? [];
  }

  /** In the order of the text. */
  mentionsIn(script: Script): readonly Mention[] {
    return cached(this.mentions, script, () => findMentions(this, script));
  }

  /** The sign before a name counts as a part of it. */
  mentionAt(script: Script, offset: number): Mention | undefined {
    const mentions = this.mentionsIn(script);
    const sign = /^[:#&@$]+/.exec(script.text.content.slice(offset, offset + 4))?.[0].length ?? 0;
    return mentions.find((each) => touches(each, offset)) ?? mentions.find(({ start }) => start === offset + sign);
  }
}

export function scriptOf({ file }: Site): Script {
  return (file as ScriptFile).script;
}

/** Where the name of a definition or an anchor is written. An operator's definition has none, and gives its start. */
export function locationOf({ node, site }: Pick<Occurrence<Position>, 'node' | 'site'>): Location {
  const script = scriptOf(site);
  const name = script.syntax.nameOf(node);
  const start = script.text.offsetOf(node);
  return { script, ...(name ? spanOf(name) : { start, end: start }) };
}

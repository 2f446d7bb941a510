/** The labels of each scene, and which of them a call of `go to`, `visits` or `visited` means. */
import { labelOf, sceneDefinedBy } from '../../compiler/resolve/story-calls.ts';
import { argument } from '../../compiler/tree-utils.ts';
import { type AnchorNode, childrenOf } from '../../compiler/tree.ts';
import { cached } from '../../vm/base/cached.ts';
import { factsOf } from '../../vm/code/library-facts.ts';
import { type Call, type Line, ownerOf, type Routine, type SemanticModel, type Site } from './model.ts';
import type { Values } from './values.ts';

export interface LabelUse {
  readonly call: Call;
  readonly anchor: AnchorNode;
  /** The scenes to look in, innermost first. It is empty if the scene is only known as the story plays. */
  readonly scenes: readonly Routine[];
  readonly label: Line | undefined;
}

export class Labels {
  /** By the call that names the label. */
  readonly uses = new Map<Call, LabelUse>();
  /** The labels whose name an earlier label of their scene has. */
  readonly repeated: Site[] = [];
  private readonly byScene = new Map<Routine, Map<string, Line>>();

  constructor(
    private readonly model: SemanticModel,
    values: Values,
  ) {
    for (const { node, site } of model.anchors) {
      if (site.line.statement.expression !== node || !labelOf(site.line.statement)) continue;
      const labels = this.of(this.scenesAround(site)[0]);
      if (labels.has(node.name)) this.repeated.push(site);
      else labels.set(node.name, site.line);
    }
    for (const call of model.calls.values()) {
      const place = argument(call.node, 0, 'scene', 'place');
      const anchor = place?.kind === 'anchor' ? place : labelArgumentOf(call);
      if (anchor?.kind !== 'anchor' || !place || !namesPlace(call)) continue;
      const scenes = anchor === place ? this.scenesAround(call.site) : values.routinesOf(place);
      const [label] = scenes.flatMap((scene) => this.of(scene).get(anchor.name) ?? []) as (Line | undefined)[];
      this.uses.set(call, { call, anchor, scenes, label });
    }
  }

  /** A scene's labels by name, without the `#`. */
  of(scene: Routine): Map<string, Line> {
    return cached(this.byScene, scene, () => new Map());
  }

  /** The scenes that hold some code, from the innermost to its file. */
  scenesAround(site: Site): Routine[] {
    const scene = ownerOf(site, (routine) => this.isScene(routine));
    return scene.site ? [scene, ...this.scenesAround(scene.site)] : [scene];
  }

  private isScene(routine: Routine): boolean {
    const { expression } = routine.site!.line.statement;
    return !!sceneDefinedBy(expression) && this.model.routines.get(childrenOf(expression).at(-1)!) === routine;
  }
}

function namesPlace({ library }: Call): boolean {
  return library === 'go to' || factsOf(library).countsVisits === true;
}

function labelArgumentOf({ node, library }: Call): ReturnType<typeof argument> {
  return library === 'go to' ? node.args.find(({ name }) => name === 'from')?.value : argument(node, 1, 'label');
}

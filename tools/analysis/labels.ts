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
  /** For each call of `visits` or `visited`, what it counts: a label, or the lines that define a scene. */
  readonly counted = new Map<Call, readonly Line[]>();
  /** The labels whose name an earlier label of their scene has. */
  readonly repeated: Site[] = [];
  private readonly byScene = new Map<Routine, Map<string, Line>>();
  private readonly checkpoints = new Map<Routine, Map<string, Call>>();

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
      if (place?.kind === 'anchor' && (call.library === 'checkpoint' || call.library === 'check'))
        this.checkpointsOf(this.scenesAround(call.site)[0]).set(place.name, call);
      const anchor = place?.kind === 'anchor' ? place : labelArgumentOf(call);
      if (anchor?.kind !== 'anchor' || !place || !namesPlace(call)) continue;
      const scenes = anchor === place ? this.scenesAround(call.site) : values.routinesOf(place);
      const [label] = scenes.flatMap((scene) => this.of(scene).get(anchor.name) ?? []) as (Line | undefined)[];
      this.uses.set(call, { call, anchor, scenes, label });
      if (label && factsOf(call.library).countsVisits) this.counted.set(call, [label]);
    }
    for (const call of model.calls.values()) {
      const scene =
        factsOf(call.library).countsVisits && call.node.args.length === 1 ? call.node.args[0].value : undefined;
      if (scene && !this.uses.has(call)) this.counted.set(call, definingLines(values.routinesOf(scene)));
    }
  }

  /** A scene's labels by name, without the `#`. */
  of(scene: Routine): Map<string, Line> {
    return cached(this.byScene, scene, () => new Map());
  }

  checkpointsOf(scene: Routine): Map<string, Call> {
    return cached(this.checkpoints, scene, () => new Map());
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

export function definingLines(scenes: readonly Routine[]): Line[] {
  return scenes.flatMap(({ site }) => site?.line ?? []);
}

export function namesPlace({ library }: Call): boolean {
  return library === 'go to' || factsOf(library).countsVisits === true;
}

function labelArgumentOf({ node, library }: Call): ReturnType<typeof argument> {
  return library === 'go to' ? node.args.find(({ name }) => name === 'from')?.value : argument(node, 1, 'label');
}

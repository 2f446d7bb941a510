/** What the VM and the core of the runtime call for programs in Anselme 1. */
import { once } from '../../vm/base/once.ts';
import type { Program } from '../../vm/code/program.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { forget, Variable, type Versioned } from '../../vm/values/store.ts';
import { Tags } from '../../vm/values/text.ts';
import { overlay, type Value } from '../../vm/values/values.ts';
import { registerTypes } from './host-values.ts';
import { namespaceAt } from './late-names.ts';
import { refuseLostNames, refuseNewElse } from './patches.ts';
import { pathsOfDialect } from './paths.ts';
import { isAnselme1 } from './recordings.ts';
import { firstValueOf } from './storage.ts';
import { Story, type StoryDialect } from './story.ts';
import { fileOf, Reserved, reservedTag } from './tags.ts';
import { tidyTexts } from './tidy.ts';
import { translated } from './translation.ts';

const sharedPaths = once(pathsOfDialect);

export function createDialect(world: World): StoryDialect {
  const story = new Story(world);
  registerTypes();
  return {
    paths: sharedPaths(),
    story,
    declare: (program) => story.declare(program),
    hasDeclared: ({ file }) => story.declaredFiles.has(file),
    defines: (name) => story.defines(name),
    refuseWatch(name) {
      if (story.defines(name))
        throw new TypeError(`watch does not work with Anselme 1: read "${name}" with eval after each event`);
    },
    tagsAt,
    abandon,
    checkRestore(branch, objects, scripts) {
      for (const { vm } of scripts) refuseNewElse(vm);
      if (!story.hasOtherNames()) return;
      refuseLostNames(story.definitions.names, branch, objects as Value[], world.globals);
      story.recordNames();
    },
    firstValue: (branch, key) => firstValueOf(world, branch, story.definitions.names.variables.get(key as string)),
    show(texts, isMenu) {
      if (!texts.some(isAnselme1)) return undefined;
      const { pack } = world;
      return tidyTexts(pack ? texts.map((text) => translated(text, pack.lines)) : texts, isMenu);
    },
  };
}

function tagsAt(program: Program, paused: Machine, replaces: boolean): Tags {
  if (!program.image.anselme1) return paused.tags;
  const place = reservedTag(Reserved.Place, namespaceAt(paused));
  return new Tags(replaces ? place : overlay(paused.tags.struct, place));
}

/** A run that fails or is interrupted loses its buffer, and all that it has not merged. */
function abandon(vm: Machine): void {
  if (!fileOf(vm)?.routine.program.image.anselme1) return;
  vm.lines = [];
  vm.choices = [];
  const { branch, world } = vm;
  const { versions, keys } = branch;
  if (!branch.parent || !versions) return;

  // What the game has defined on the branch is not the run's.
  const isHosts = (versioned: Versioned): boolean =>
    versioned instanceof Variable &&
    (versioned.name as string)[0] !== '?' &&
    world.globals.own(versioned.name as string) === versioned;
  const replace = (next: Pick<typeof branch, 'versions' | 'keys'>): void => {
    for (const each of [branch.versions, next.versions]) each?.forEach((_, versioned) => forget(versioned));
    branch.versions = next.versions;
    branch.keys = next.keys;
  };
  replace({ versions: new Map([...versions].filter(([versioned]) => isHosts(versioned))), keys: undefined });
  branch.journal?.push(() => replace({ versions, keys }));
}

/** Recording translations, and running one in place of a translatable. */
import { chargeReading } from '../base/limits.ts';
import { Op } from '../code/instructions.ts';
import type { Program } from '../code/program.ts';
import { translationKey } from '../code/template.ts';
import { Kind } from '../values/boxed.ts';
import type { Outcome, Quote } from '../values/functions.ts';
import { existing } from '../values/scope.ts';
import type { Branch, Variable } from '../values/store.ts';
import { JoinedText, type Origin, type Recording, type Substitution, Text } from '../values/text.ts';
import { is, type Struct } from '../values/values.ts';
import { runInPlace } from './calls.ts';
import { continuation } from './continuation.ts';
import type { Frame, Machine } from './machine.ts';
import type { RunContext } from './switching.ts';
import { declare } from './variables.ts';
import type { World } from './world.ts';

function entryName(key: string, file: unknown = '', source: unknown = ''): string {
  return chargeReading(`${file}\r${source}\r${key}`);
}

export function recordTranslation(vm: Machine, original: Quote, replacement: Quote, context: Struct): void {
  const { key } = original.routine;
  const entries = context.entries.values();
  const canFit = entries.every(
    ({ name, value }) => (name === 'file' || name === 'source') && typeof value === 'string',
  );
  if (!key || !canFit) return;
  const [file, source] = ['file', 'source'].map((name) => context.entries.get(name)?.value);
  const { world, branch } = vm;
  const { journal } = branch;
  world.translates = true;
  // The player's language is no part of the story's state, so a rewind leaves it alone, as a snapshot does.
  if (world.switching?.noteTranslation(vm, replacement)) branch.journal = undefined;
  declare(vm, world.translations, entryName(key, file, source), replacement);
  branch.journal = journal;
}

/** Whether a variable of the world's translations holds one that the host has chosen, which a snapshot does not hold. */
export function isHostTranslation(world: World, branch: Branch, variable: Variable): boolean {
  return world.hostTranslations.has(branch.peek(variable) as Quote);
}

/** The replacement for the translatable that starts at `pc`. A pack comes before the script's own `->`. */
export function findTranslation(vm: RunContext, program: Program, pc: number): Quote | undefined {
  const { pack, translates } = vm.world;
  if (!translates || program.isPack || program.image.anselme1) return undefined;
  const isText = program.image.code[pc] !== Op.Translate;
  const packed = pack?.lines.get(isText ? program.debugInfo.texts().get(pc)!.id : program.string(program.code[pc + 1]));
  const found = packed ?? findRecorded(vm, program, pc, isText);
  return found && !program.isTranslation(pc) ? found : undefined;
}

function findRecorded(vm: RunContext, program: Program, pc: number, isText: boolean): Quote | undefined {
  const { translations } = vm.world;
  if (!translations.extras) return undefined;
  const key = isText ? translationKey(program.templateAt(pc)) : program.string(program.code[pc + 1]);
  const { line, column } = program.positionAt(pc);
  const source = `${program.file}:${line}:${column}`;
  const [file] = source.split(':');
  for (const context of [[file, source], ['', source], [file], []]) {
    const entry = existing(translations, entryName(key, ...context), vm.branch);
    if (entry) return vm.branch.read(entry) as Quote;
  }
  return undefined;
}

/** The origin of the translatable at `pc` of the running call. */
export function originAt(
  { world }: Machine,
  { callee, scope, tags }: Frame,
  pc: number,
  substitutions?: readonly Substitution[],
  recording?: Recording,
): Origin {
  const { program } = callee.routine;
  return { program, pc, scope, tags: tags.struct, substitutions, wording: world.wording, recording };
}

/** Runs a replacement in place of the translatable at `pc`. The frame is already past the translatable. */
export function runTranslation(vm: Machine, frame: Frame, pc: number, { routine }: Quote): Outcome {
  const isText = frame.callee.routine.program.image.code[pc] !== Op.Translate;
  vm.world.switching?.beginTranslation(vm, frame, pc, routine);
  if (isText) vm.pushContinuation(keepOrigin, new Text([], originAt(vm, frame, pc)));
  return runInPlace(vm, routine, frame.scope, frame.tags);
}

/** A translated line keeps the origin, and so the id, of the line that it stands for. */
const keepOrigin = continuation('translated', (vm, result, { origin }: Text) => {
  const recording = origin && vm.world.switching?.endTranslation(vm, origin.pc);
  return is(result, Kind.Text) ? new JoinedText(result.parts, origin && { ...origin, recording }, [result]) : result;
});

/** Recording translations, and running one in place of a translatable. */
import { chargeReading } from '../base/limits.ts';
import { Role, type Statement } from '../code/debug-info.ts';
import { Op } from '../code/instructions.ts';
import type { Program } from '../code/program.ts';
import { translationKey } from '../code/template.ts';
import { Kind } from '../values/boxed.ts';
import type { Outcome, Quote } from '../values/functions.ts';
import { existing } from '../values/scope.ts';
import { Text } from '../values/text.ts';
import { is, type Struct } from '../values/values.ts';
import { runInPlace } from './calls.ts';
import { continuation } from './continuation.ts';
import type { Frame, Machine } from './machine.ts';
import { declare } from './variables.ts';

function entryName(key: string, file: unknown = '', source: unknown = ''): string {
  return chargeReading(`${file}\r${source}\r${key}`);
}

export function recordTranslation(vm: Machine, original: Quote, replacement: Quote, context: Struct): void {
  const { key } = original.routine;
  const entries = [...context.entries.values()];
  const canFit = entries.every(
    ({ name, value }) => (name === 'file' || name === 'source') && typeof value === 'string',
  );
  if (!key || !canFit) return;
  const [file, source] = ['file', 'source'].map((name) => context.entries.get(name)?.value);
  vm.world.translates = true;
  declare(vm, vm.world.translations, entryName(key, file, source), replacement);
}

/** The replacement for the translatable that starts at `pc`. A pack comes before the script's own `->`. */
export function findTranslation(vm: Machine, program: Program, pc: number): Quote | undefined {
  const { pack, translates } = vm.world;
  if (!translates || program === pack?.program) return undefined;
  const isText = program.image.code[pc] !== Op.Translate;
  const packed = pack?.lines.get(
    isText ? program.debugInfo.texts().get(pc)!.id : program.strings[program.code[pc + 1]],
  );
  const found = packed ?? findRecorded(vm, program, pc, isText);
  return found && !isInReplacement(program.debugInfo.statementAt(pc)) ? found : undefined;
}

function findRecorded(vm: Machine, program: Program, pc: number, isText: boolean): Quote | undefined {
  const { translations } = vm.world;
  if (!translations.extras) return undefined;
  const key = isText ? translationKey(program.templateAt(pc)) : program.strings[program.code[pc + 1]];
  const { line, column } = program.positionAt(pc);
  const source = `${program.file}:${line}:${column}`;
  const [file] = source.split(':');
  for (const context of [[file, source], ['', source], [file], []]) {
    const entry = existing(translations, entryName(key, ...context), vm.branch);
    if (entry) return vm.branch.read(entry) as Quote;
  }
  return undefined;
}

function isInReplacement(statement: Statement | undefined): boolean {
  return statement !== undefined && (statement.role === Role.Replacement || isInReplacement(statement.parent));
}

export function runTranslation(vm: Machine, frame: Frame, pc: number, replacement: Quote): Outcome {
  const { scope, tags, callee } = frame;
  const { program } = callee.routine;
  if (program.image.code[pc] !== Op.Translate) {
    vm.pushContinuation(keepOrigin, new Text([], { program, pc, scope, tags: tags.struct, substitutions: undefined }));
  }
  return runInPlace(vm, replacement.routine, scope, tags);
}

/** A translated line keeps the id of the line that it stands for. */
const keepOrigin = continuation('translated', (_, result, original: Text) =>
  is(result, Kind.Text) ? new Text(result.parts, original.origin) : result,
);

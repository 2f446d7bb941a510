/** The instructions that mean something else in Anselme 1. The interpreter's fast paths hold for both dialects. */
import { INSTRUCTIONS, Op } from '../../vm/code/instructions.ts';
import { plainText } from '../../vm/exec/dialog-paths.ts';
import type { Frame, Machine } from '../../vm/exec/machine.ts';
import { type SlowPath, slowPaths } from '../../vm/exec/slow-paths.ts';
import { type Closure, closeOver, type Outcome } from '../../vm/values/functions.ts';
import { Text } from '../../vm/values/text.ts';
import { isTruthy } from '../../vm/values/values.ts';
import { LOCAL_SIGN, OPERATION_SIGN, TAGS_SIGN } from '../names/operations.ts';
import { callBuiltIn } from './dispatch.ts';
import { equal } from './equality.ts';
import { getConstant, getLinked, setLinked } from './links.ts';
import { print } from './print.ts';
import { withSharedLinks } from './shared-links.ts';
import { pairOf } from './values.ts';
import { flushLine, offer, offerWords, sayWords } from './writing.ts';

const ARITHMETIC = [Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Modulo, Op.Power, Op.Negate];
const ORDER = [Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual];

export function pathsOfDialect(): SlowPath[] {
  const shared = slowPaths();
  const paths = [...shared];
  for (const op of ARITHMETIC) paths[op] = (vm): Outcome => operate(vm, op);
  // These are only ever tests, which give true or false.
  for (const op of ORDER) paths[op] = (vm): Outcome => operate(vm, op) === 1;

  const own: Partial<Record<Op, SlowPath>> = {
    [Op.Equal]: (vm) => equal(vm.pop(), vm.pop()),
    [Op.NotEqual]: (vm) => !equal(vm.pop(), vm.pop()),
    [Op.Not]: (vm) => !isTruthy(vm.pop()),
    [Op.Pair](vm) {
      const value = vm.pop();
      return pairOf(vm.pop(), value);
    },

    [Op.GetLink](vm, frame, index, b, pc) {
      const name = linkName(frame, index);
      if (name[0] === OPERATION_SIGN || name[0] === TAGS_SIGN) return getConstant(vm, frame, index, name);
      return name[0] === LOCAL_SIGN ? shared[Op.GetLink](vm, frame, index, b, pc) : getLinked(vm, frame, index, name);
    },
    [Op.SetLink](vm, frame, index, b, pc) {
      const name = linkName(frame, index);
      return name[0] === LOCAL_SIGN ? shared[Op.SetLink](vm, frame, index, b, pc) : setLinked(vm, frame, index, name);
    },

    [Op.Format]: (vm) => print(vm, vm.pop()),
    [Op.FormatPart]: (vm) => vm.pop(),
    [Op.Line]: (vm, frame, _template, _, pc) => sayWords(vm, frame, pc),
    // A choice of plain words needs no step for its second instruction.
    [Op.PlainText](vm, frame, _template, _, pc) {
      const text = plainText(vm, frame, pc);
      if (frame.callee.routine.program.code[frame.pc] !== Op.Choice) return text;
      frame.pc++;
      return offerWords(vm, text, bodyOfChoice(vm, frame));
    },
    [Op.Choice](vm, frame) {
      const value = vm.pop();
      const body = bodyOfChoice(vm, frame);
      return value instanceof Text && isWords(value) ? offerWords(vm, value, body) : offer(vm, value, body);
    },
    [Op.Flush]: flushLine,
  };
  return Object.assign(paths, own);
}

function operate(vm: Machine, op: Op): Outcome {
  const { operator, pops } = INSTRUCTIONS[op];
  return callBuiltIn(vm, operator!, vm.popMany(pops));
}

/** A choice is never part of a function literal, so its block is in its own routine, and the file need not be searched. */
function bodyOfChoice(vm: Machine, frame: Frame): Closure | undefined {
  const block = frame.callee.routine.ownBlockAt(frame.pc - 1);
  return block && withSharedLinks(closeOver(block, frame, vm, true));
}

const linkName = ({ callee }: Frame, index: number): string => callee.routine.linkNames[index];

const isWords = ({ origin }: Text): boolean => origin?.program.image.code[origin.pc] === Op.PlainText;

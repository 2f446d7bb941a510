/**
 * Finds out from the bytecode how a story uses each subject: a variable, a persistent key or a count that the library
 * keeps. Variables are told apart by name only, and any use that is not recognised makes the subject exact. So
 * imprecision costs the search time, but never hides a path.
 */
import { INSTRUCTIONS, Op, sizeOf, SymbolFlag } from '../../../vm/code/instructions.ts';
import { factsOf, inEnglish } from '../../../vm/code/library-facts.ts';
import { SCENE_MAKERS } from '../../../vm/code/library-names.ts';
import type { Program, Routine } from '../../../vm/code/program.ts';
import { statementIdsOf } from '../../../vm/code/statement-ids.ts';
import { append } from '../../shared/lists.ts';
import { calleeOf, COMPARISONS, numberOf, operandOf, readOf, type Step, stepsOf, stringOf, WRITES } from './flow.ts';
import { type Usage, Usages } from './usage.ts';

export const variable = (name: string): string => `variable ${name}`;
export const stored = (key: string): string => `key ${key}`;
/** A count that the library keeps for a script, a storylet or a place, or for every one of them. */
export const counter = (field: string, owner?: string): string =>
  `${field} of ${owner === undefined ? 'all' : `"${owner}"`}`;

const PLAIN_WORDS = [Op.Wanted, Op.And, Op.String, Op.Tuple];
/** The analysis relies on these names having the library's meaning. */
const TRUSTED = ['persist', 'script', '_._', '>_', '-_', '!_'];

const calls = (step: Step | undefined, name: string): boolean => inEnglish(calleeOf(step) ?? '') === name;

export class UsageAnalysis {
  readonly usages = new Usages();
  /** The names of the scripts in each `cycle`, which compares their counts with each other. */
  readonly cycles: string[][] = [];
  /** Whether the story can reach variables, or persistent keys, by names that it computes. */
  computesNames = false;
  computesKeys = false;
  /** The instructions whose values are assigned to each name. Undefined stands for an unknown value. */
  private readonly bindings = new Map<string, (Step | undefined)[]>();
  /** The script that each block is the body of. Undefined if some script is made another way. */
  private scriptBlocks: Map<Routine, string> | undefined = new Map();

  constructor(programs: readonly Program[]) {
    const steps = programs.flatMap(stepsOf);
    for (const step of steps) this.noteBinding(step);
    this.computesNames = [...this.bindings.keys()].some((name) => TRUSTED.includes(inEnglish(name)));
    for (const step of steps) this.noteRead(step);
  }

  private noteBinding(step: Step): void {
    const { op, name, user, inputs } = step;
    for (const parameter of step.routine?.signature.parameters ?? []) this.bind(parameter.name, undefined);
    if (op === Op.Symbol || op === Op.CheckedSymbol) {
      this.bind(name, user?.op === Op.Define && !isAlias(step) ? user.inputs[0] : undefined);
      // A check, or an alias's setter, sees each value that is assigned.
      const isWatched = op === Op.CheckedSymbol || (isAlias(step) && !isAliasOfKey(user));
      if (isWatched) this.usages.of(variable(name!)).isExact = true;
    } else if (WRITES.includes(op)) this.bind(name, inputs[0]);
    else if (op === Op.CallAssign && calls(step, '_._')) this.bind(stringOf(inputs[2]), inputs.at(-1));
    else if (readOf(step) === 'script') {
      const [script, block] = [scriptMadeBy(user), step.program.blockAt(step.pc)];
      const isPlain = script !== undefined && block && step.inputIndex === 0 && !this.scriptBlocks?.has(block);
      this.scriptBlocks = isPlain ? this.scriptBlocks?.set(block, script) : undefined;
    }
  }

  private bind(name: string | undefined, source: Step | undefined): void {
    if (name === undefined) return;
    append(this.bindings, name, source);
  }

  private noteRead(step: Step): void {
    const name = readOf(step) ?? (step.op === Op.Call && calls(step, '_._') ? stringOf(step.inputs[2]) : undefined);
    if (name === undefined) return;
    this.noteUse(step, this.usages.of(variable(name)), variable(name));

    const call = step.user?.inputs[0] === step && calleeOf(step.user) !== undefined ? step.user : undefined;
    const [, first, second] = call?.inputs ?? [];
    if (factsOf(name).evaluation === 'one item' && this.noteAlternative(step, call)) return;
    switch (inEnglish(name)) {
      case '_._':
        this.computesNames ||=
          stringOf(second) === undefined && second?.op !== Op.Symbol && second?.op !== Op.CheckedSymbol;
        return;
      case 'persist':
        return this.notePersist(call, stringOf(first));
      case 'run':
        return this.counters('run', this.ownersOf(step)).forEach((usage) => this.noteUse(step, usage));
      case 'reached':
        return this.counters('reached', this.ownersOf(step)).forEach((usage) => this.noteReached(step, usage));
      case 'visits':
        return this.noteUse(call, this.usages.of(counter('visits', this.placeNamedBy(call?.inputs.at(-1)))));
      case 'visited':
        return this.usages.of(counter('visits', this.placeNamedBy(call?.inputs.at(-1)))).compare(0);
      case 'next':
        return this.counters('run', this.scriptsIn(first)).forEach((usage) => usage.compare(0));
      case 'cycle': {
        const scripts = this.scriptsIn(first);
        if (scripts) this.cycles.push(scripts);
        else this.usages.of(counter('run')).isExact = true;
        return;
      }
      case 'times played':
        return this.noteUse(call, this.usages.of(counter('played', stringOf(first))));
    }
  }

  /** The name of the label or scene that an argument surely is. */
  private placeNamedBy(argument: Step | undefined): string | undefined {
    if (argument?.op === Op.Anchor) return `#${argument.program.string(operandOf(argument))}`;
    const name = readOf(argument);
    const isScene = (source: Step | undefined): boolean =>
      source?.op === Op.Function || SCENE_MAKERS.includes(calleeOf(source) ?? '');
    return this.bindings.get(name!)?.every(isScene) ? name : undefined;
  }

  /**
   * The turn of `cycle["a", "b"]` does not matter if its words are plain strings that are only shown. Gives whether the
   * call is surely one with words, and not with scripts.
   */
  private noteAlternative({ program, pc, op }: Step, call: Step | undefined): boolean {
    const { code } = program.image;
    let isPlain = call?.user !== undefined && this.isOnlyShown(call.user);
    program.scan(pc + sizeOf(op), call?.pc ?? 0, (inner) => (isPlain &&= PLAIN_WORDS.includes(inner)));
    const id = statementIdsOf(program).ids.get(program.debugInfo.statementAt(pc));
    this.usages.of(counter('turn', id)).isExact ||= !isPlain;
    return code[pc + sizeOf(op)] === Op.Wanted;
  }

  private notePersist(call: Step | undefined, key: string | undefined): void {
    if (!call || key === undefined) return void (this.computesKeys = true);
    const usage = this.usages.of(stored(key));
    if (call.op !== Op.Call) return;
    const definition = call.within?.user?.user;
    if (isAliasOfKey(definition) && call.within!.result === call) {
      this.usages.unite(stored(key), variable(definition!.inputs[1]!.name!));
    } else this.noteUse(call, usage, stored(key));
  }

  /** A use of a script's `reached` table. Any use but a lookup of one anchor could also see the order of its keys. */
  private noteReached({ user, inputIndex }: Step, usage: Usage): void {
    const isLookedUp = user?.op === Op.Call && inputIndex === 0 && !this.bindings.has('_!');
    const isAsked = calls(user, 'has') && inputIndex === 1 && !this.bindings.has(calleeOf(user)!);
    if (!isLookedUp && !isAsked) return void (usage.isExact = true);
    usage.compare(0);
    if (isLookedUp) this.noteUse(user, usage);
  }

  /**
   * Records how the value that `read` produces is used. Adding to it and assigning it back to `subject` is not exact.
   */
  private noteUse(read: Step | undefined, usage: Usage, subject?: string): void {
    const user = read?.user;
    if (!user || this.bindings.has(INSTRUCTIONS[user.op].operator!)) return void (usage.isExact = true);
    const constant = numberOf(user.inputs[1 - read.inputIndex]);
    const isStep = user.op === Op.Add || (user.op === Op.Subtract && read.inputIndex === 0);
    if (COMPARISONS.includes(user.op) && constant !== undefined) {
      usage.compare(constant);
      // A true `<` or `>` evaluates to its right operand, so that value escapes unless the result is only tested.
      if (read.inputIndex === 1 && user.op !== Op.Equal && user.op !== Op.NotEqual)
        usage.isExact ||= !isTest(user.user);
    } else if (isStep && subject !== undefined && targetOf(user) === subject) {
      const change = (constant ?? NaN) * (user.op === Op.Add ? 1 : -1);
      usage.rises ||= !(change <= 0);
      usage.falls ||= !(change >= 0);
    } else usage.isExact ||= !isTest(user) && !this.isOnlyShown(user);
  }

  private isOnlyShown({ op, user: text }: Step): boolean {
    const isWritten = text?.op === Op.Text && [Op.Say, Op.AutoCall, Op.Choice].includes(text.user?.op ?? Op.Nil);
    return op === Op.FormatPart && isWritten && !['format', '_!', '*_'].some((name) => this.bindings.has(name));
  }

  private counters(field: string, owners: readonly string[] | undefined): Usage[] {
    return (owners ?? [undefined]).map((owner) => this.usages.of(counter(field, owner)));
  }

  /** The scripts whose `run` or `reached` an instruction may read. Undefined if it may be any. */
  private ownersOf(read: Step): string[] | undefined {
    if (read.op === Op.Call) return this.scriptsNamedBy(read.inputs[1]);
    for (let opener = read.within; opener; opener = opener.within) {
      const script = this.scriptBlocks?.get(opener.routine!);
      if (script !== undefined) return [script];
    }
    return undefined;
  }

  private scriptsNamedBy(read: Step | undefined): string[] | undefined {
    const scripts = this.bindings.get(readOf(read)!)?.map(scriptMadeBy);
    return scripts?.every((script) => script !== undefined) ? scripts : undefined;
  }

  private scriptsIn(tuple: Step | undefined): string[] | undefined {
    const items = tuple?.op === Op.Tuple ? tuple.inputs.map((item) => this.scriptsNamedBy(item)) : undefined;
    return items?.every((scripts) => scripts !== undefined) ? items.flat() : undefined;
  }
}

function isTest(step: Step | undefined): boolean {
  return step?.op === Op.JumpIfFalse || step?.op === Op.Not;
}

function isAlias(symbol: Step): boolean {
  return (operandOf(symbol, 1) & SymbolFlag.Alias) !== 0;
}

/** The name in `"name"!script`. */
function scriptMadeBy(step: Step | undefined): string | undefined {
  return calls(step, 'script') && step!.inputs.length === 2 ? stringOf(step!.inputs[1]) : undefined;
}

/** Whether it is `:&name => "key"!persist(…)`. */
function isAliasOfKey(definition: Step | undefined): boolean {
  const [accessors, symbol] = definition?.op === Op.Define ? definition.inputs : [];
  const call = calls(accessors, '>_') ? accessors!.inputs[1]?.result : undefined;
  return (
    symbol?.op === Op.Symbol && isAlias(symbol) && calls(call, 'persist') && stringOf(call!.inputs[1]) !== undefined
  );
}

/** The variable or key that the value of an instruction is assigned to. */
function targetOf({ user, inputIndex }: Step): string | undefined {
  if (user?.name !== undefined && WRITES.includes(user.op)) return variable(user.name);
  if (user?.op !== Op.CallAssign || inputIndex !== user.inputs.length - 1) return undefined;
  const [key, member] = [stringOf(user.inputs[1]), stringOf(user.inputs[2])];
  if (calls(user, 'persist') && key !== undefined) return stored(key);
  return calls(user, '_._') && member !== undefined ? variable(member) : undefined;
}

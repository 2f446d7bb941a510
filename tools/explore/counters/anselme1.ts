/**
 * What usage-analysis.ts finds out for Anselme 2, for a story in Anselme 1. There every variable that outlasts a call is a
 * persistent key, and every call counts in one. As there, a use that is not recognised makes the variable exact.
 */
import { COUNTER_ALIASES } from '../../../v1/names/built-ins.ts';
import { join, REACHED, SEEN } from '../../../v1/names/definitions.ts';
import { readManifest } from '../../../v1/names/manifest.ts';
import {
  LATE_SIGN,
  OPERATION_SIGN,
  readOperationName,
  UNCALLED_SIGN,
  VARIABLE_SIGN,
} from '../../../v1/names/operations.ts';
import { Op } from '../../../vm/code/instructions.ts';
import type { Program } from '../../../vm/code/program.ts';
import { calleeOf, COMPARISONS, numberOf, type Step, stepsOf, stringOf } from './flow.ts';
import type { KeyRule } from './index.ts';
import { EXACT, Usage, Usages } from './usage.ts';

const lastPartOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

function operationOf(step: Step | undefined): [verb: string, subjects: string[]] {
  const name = calleeOf(step);
  return name?.startsWith(OPERATION_SIGN) ? readOperationName(name) : ['', []];
}

export class Anselme1Usage {
  /** The counters of each `cycle`, which compares them with each other. */
  readonly cycles: string[][] = [];
  private readonly usages = new Usages();
  /** The last parts of the names that `.` looks up, in a reference or an object that may be any. */
  private readonly members = new Set<string>();
  private computesNames = false;

  constructor(
    programs: readonly Program[],
    private readonly ignored: readonly string[],
  ) {
    for (const step of programs.flatMap(stepsOf)) this.note(step);
    const aliases = programs.flatMap(({ image }) => readManifest(image.anselme1!).aliases);
    for (const [alias, name] of [...aliases, ...Object.values(COUNTER_ALIASES).flat()]) {
      if (this.members.has(lastPartOf(alias))) this.members.add(lastPartOf(name));
    }
  }

  ruleFor(name: string): KeyRule {
    const part = lastPartOf(name);
    const usage = new Usage()
      .add(this.usages.find(name))
      .add(this.computesNames || this.members.has(part) ? EXACT : undefined);
    usage.isIgnored = this.ignored.includes(name) || this.ignored.includes(part);
    if (part !== SEEN && part !== REACHED) return { usage };
    usage.rises = true;
    return { usage, form: 'count' };
  }

  private note(step: Step): void {
    if (step.op === Op.GetLink && [VARIABLE_SIGN, UNCALLED_SIGN].includes(step.name![0]))
      return this.noteUse(step, step.name!.slice(1));
    const [verb, subjects] = operationOf(step);
    const [, , ...args] = step.inputs;
    if (verb === 'get' || verb === 'read') this.noteUse(step, subjects[0]);
    else if (verb === 'refer') this.usages.of(subjects[0]).isExact = true;
    else if (verb.startsWith('find') || subjects[0] === LATE_SIGN || subjects.includes('alias'))
      this.computesNames = true;
    else if (subjects.includes('_._')) this.noteMember(stringOf(args[1]));
    else if (subjects.includes('next') || subjects.includes('cycle'))
      this.noteSequence(subjects.includes('cycle'), args);
  }

  private noteMember(name: string | undefined): void {
    if (name === undefined) this.computesNames = true;
    else this.members.add(lastPartOf(name).trim());
  }

  private noteSequence(isCycle: boolean, args: readonly (Step | undefined)[]): void {
    const options = args.map(operationOf);
    const isKnown = options.length > 0 && options.every(([verb, names]) => verb === 'reference' && names.length === 1);
    if (!isKnown) return void this.members.add(SEEN);
    const counters = options.map(([, [name]]) => join(name, SEEN));
    if (isCycle) this.cycles.push(counters);
    else for (const counter of counters) this.usages.of(counter).compare(0);
  }

  /** Adding to a variable, or showing it, tells nothing of its value. */
  private noteUse({ user, inputIndex }: Step, name: string): void {
    const usage = this.usages.of(name);
    const [verb] = operationOf(user);
    const constant = user && numberOf(verb === 'equal' ? user.inputs[3 - inputIndex] : user.inputs[1 - inputIndex]);
    const isStep = user?.op === Op.Add || (user?.op === Op.Subtract && inputIndex === 0);
    if (verb === 'true') usage.compare(0);
    else if (constant !== undefined && (verb === 'equal' || COMPARISONS.includes(user!.op))) usage.compare(constant);
    else if (isStep && user.user?.op === Op.SetLink && user.user.name === VARIABLE_SIGN + name) {
      const change = (constant ?? NaN) * (user.op === Op.Add ? 1 : -1);
      usage.rises ||= !(change <= 0);
      usage.falls ||= !(change >= 0);
    } else usage.isExact ||= verb !== 'hole';
  }
}

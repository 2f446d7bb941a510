/**
 * Decides which values of a story's numbers the search has to tell apart. Without it, a hub that counts its visits
 * would have endless states. If `visits` only rises and is only compared with 3, all values from 4 up are one.
 *
 * flow.ts recovers the data flow from bytecode, usage-analysis.ts finds how each variable is used, and usage.ts
 * abstracts a number accordingly. The invariant is that two values are merged only if the story behaves alike with
 * both, unless the user has asked to ignore them.
 */
import { keyOf } from '../../../vm/values/equality.ts';
import type { Branch, Variable } from '../../../vm/values/store.ts';
import type { Program } from '../../../vm/code/program.ts';
import { statementIdsOf } from '../../../vm/code/statement-ids.ts';
import { Stored } from '../../../vm/code/stored-names.ts';
import type { Value } from '../../../vm/values/values.ts';
import { Anselme1Usage } from './anselme1.ts';
import { counter, stored, UsageAnalysis, variable } from './usage-analysis.ts';
import { EXACT, IGNORED, Usage } from './usage.ts';

/** How a variable's value goes into a digest. */
export interface KeyRule {
  readonly usage: Usage;
  /**
   * The form of one of the library's own persistent keys: a count that starts at 0, a table of such counts, a flag that
   * starts as false, or a date, of which only the order among dates matters.
   */
  readonly form?: 'count' | 'counts' | 'flag' | 'date';
}

const SCRIPT_KEY = /^([^]*)\.(run|reached|checkpoint)$/;
const STORYLET_KEY = /^storylet\.([^]*)\.(played|last)$/;
const VISITS_KEY = /^visits\.([^.]*)$/;
const TURN_KEY = /^(?:cycle|next|vary)\.([^.]*)\.\d+$/;
const STORYLET_CLOCK = 'storylets.played';

export class Counters {
  /** The keys of counts that are compared with each other, so that their differences matter. */
  readonly cycles: readonly (readonly string[])[];
  private readonly analysis: UsageAnalysis;
  private readonly anselme1: Anselme1Usage | undefined;
  /** How the story writes each key that is stored under another name. */
  private readonly writtenKeys: ReadonlyMap<string, string>;
  /** The name of each scene and label, by the id of its statement. */
  private readonly placeNames = new Map<string, string>();
  private readonly byName = new Map<string, Usage>();

  /** `ignored` are names of variables, or persistent keys, whose values are taken not to matter. */
  constructor(programs: readonly Program[], ignored: readonly string[] = []) {
    const { usages, cycles } = (this.analysis = new UsageAnalysis(programs));
    const names = new Map(programs.flatMap(({ image }) => image.storedNames ?? []));
    const keys = [...names].filter(([name]) => name.startsWith(Stored.Key));
    this.writtenKeys = new Map(keys.map(([name, key]) => [key, name.slice(Stored.Key.length)]));
    const stories = programs.filter(({ image }) => image.anselme1);
    this.anselme1 = stories.length > 0 ? new Anselme1Usage(stories, ignored) : undefined;
    this.cycles =
      this.anselme1?.cycles ??
      cycles.map((scripts) => scripts.map((script) => `${names.get(Stored.Script + script) ?? script}.run`));
    for (const program of programs)
      statementIdsOf(program).ids.forEach((id, { name }) => this.placeNames.set(id, name));
    for (const name of ignored) {
      for (const subject of [variable(name), stored(name), counter(name)]) usages.of(subject).isIgnored = true;
    }
  }

  /** The rule for a variable of a scope, or for a persistent one. */
  of(holder: Variable, branch: Branch): KeyRule {
    const isPersistent = branch.persistent(keyOf(holder.name)) === holder;
    return isPersistent ? this.ofKey(holder.name) : { usage: this.ofVariable(holder.name as string) };
  }

  ofVariable(name: string): Usage {
    let usage = this.byName.get(name);
    if (!usage) {
      const { usages, computesNames } = this.analysis;
      // Hidden variables, named `?…`, are used by the library, whose code the analysis does not see.
      usage = new Usage().add(usages.find(variable(name))).add(computesNames || name[0] === '?' ? EXACT : undefined);
      this.byName.set(name, usage);
    }
    return usage;
  }

  private ofKey(storedKey: Value): KeyRule {
    if (typeof storedKey !== 'string') return { usage: EXACT };
    if (this.anselme1) return this.anselme1.ruleFor(storedKey);
    const key = this.writtenKeys.get(storedKey) ?? storedKey;
    const { usages, computesNames, computesKeys } = this.analysis;
    const named = usages.find(stored(key));
    const usage = new Usage().add(named).add(computesNames || computesKeys ? EXACT : undefined);
    const turn = usages.find(counter('turn', TURN_KEY.exec(key)?.[1] ?? ''));
    if (turn && !turn.isExact && !named && !computesKeys) return { usage: IGNORED };
    const place = this.placeNames.get(VISITS_KEY.exec(key)?.[1] ?? '');
    const match = place ? [key, place, 'visits'] : (SCRIPT_KEY.exec(key) ?? STORYLET_KEY.exec(key));
    const [, owner, field] = match ?? ([] as string[]);
    const isLibrarys = field !== undefined || key === STORYLET_CLOCK;
    if (!isLibrarys) return { usage: named ? usage : EXACT };

    usage.add(usages.find(counter(field, owner))).add(usages.find(counter(field)));
    usage.rises = true;
    if (usage.isIgnored) return { usage };
    // A story that names the key can tell whether it is set, and can change it in any way.
    if (named || computesNames || computesKeys || (field === 'reached' && usage.isExact)) return { usage: EXACT };
    if (field === 'checkpoint') return { usage: EXACT, form: 'flag' };
    if (field === 'last') return { usage: EXACT, form: 'date' };
    return { usage, form: field === 'reached' ? 'counts' : 'count' };
  }

  /** How many more runs of a script it takes, at most, until a further one makes no difference. */
  saturationOf(script: string): number {
    const key = `${script}.run`;
    return this.cycles.some((keys) => keys.includes(key)) ? Infinity : this.ofKey(key).usage.saturation;
  }
}

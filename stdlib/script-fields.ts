/** What saves keep of a script: its checkpoint, how often it has run, and how often it has reached each anchor. */
import { perName } from '../vm/base/cached.ts';
import type { Machine } from '../vm/exec/machine.ts';
import { Entries } from '../vm/values/entries.ts';
import type { Variable } from '../vm/values/store.ts';
import { Table, type Value } from '../vm/values/values.ts';
import { isCurrent, variableFor, writePersistent } from './persistence.ts';
import { updateCheckpoints } from './renamed-checkpoints.ts';

export type FieldName = 'checkpoint' | 'run' | 'reached';

/** One persistent key of a script. All states share it, so the variable that it remembers may be another state's. */
export class Field {
  private readonly key: string;
  private last: Variable | undefined = undefined;

  constructor(
    private readonly script: string,
    private readonly field: FieldName,
  ) {
    this.key = `${script}.${field}`;
  }

  /** Reads the key. An absent one is first given its starting value. */
  get(vm: Machine): Value {
    const stored = vm.branch.read(this.variable(vm));
    if (stored !== undefined) return stored;
    const value = this.field === 'reached' ? new Table(new Entries(), vm.generation) : this.field === 'run' && 0;
    this.set(vm, value);
    return value;
  }

  set(vm: Machine, value: Value): Value {
    return writePersistent(vm, this.variable(vm), value);
  }

  /** The variable behind the key, if it is the one that was used last and no checkpoint may have been renamed. */
  known(vm: Machine): Variable | undefined {
    return isCurrent(vm, this.last) && vm.world.storedNames.isEmpty ? this.last : undefined;
  }

  /** The variable behind the key, with any renamed checkpoints brought up to date. */
  private variable(vm: Machine): Variable {
    const known = this.known(vm);
    if (known) return known;
    if (this.field !== 'run') updateCheckpoints(vm, this.script);
    return (this.last = variableFor(vm, this.key));
  }
}

export type Fields = Readonly<Record<FieldName, Field>>;

export const fieldsOf = perName((script): Fields => ({
  checkpoint: new Field(script, 'checkpoint'),
  run: new Field(script, 'run'),
  reached: new Field(script, 'reached'),
}));

import { calculateAnselme } from '../engines/anselme.ts';
import type { Calculator } from '../engines/engine.ts';
import { calculateInk } from '../engines/ink.ts';
import { calculateFengari, nativeLuaVersion, timeNativeLua } from '../engines/lua.ts';
import { calculateYarn } from '../engines/yarn.ts';
import { cost, speed, type Group, type Reference, type Settings } from '../group.ts';
import { geometricMean, time } from '../measure.ts';
import { LOOP, LOOP_VARIANTS, WORKLOADS, type Workload } from '../workloads/index.ts';

const NATIVE_LUA = 'Lua 5.4';
const NATIVE_LUA_TARGET = 0.5;
const CLIFF_LIMIT = 3;
const CLIFF_TURNS = 2;

export function timeOperation(
  settings: Settings,
  calculator: Calculator,
  workload: Workload,
  input = workload.input,
): number {
  return time(settings, calculator(workload.file, input), workload.answer(input)) / workload.operations(input);
}

function* timePeers(settings: Settings, workload: Workload): Iterable<Reference> {
  const { file, input, smallInputs, targets } = workload;
  yield speed('fengari', timeOperation(settings, calculateFengari, workload), targets.fengari);
  if (smallInputs.ink) {
    yield speed('inkjs', timeOperation(settings, calculateInk, workload, smallInputs.ink), targets.ink);
  }
  if (smallInputs.yarn) yield speed('yarn-bound', timeOperation(settings, calculateYarn, workload, smallInputs.yarn));
  if (nativeLuaVersion()) {
    yield speed(NATIVE_LUA, timeNativeLua(settings, file, input, workload.answer(input)) / workload.operations(input));
  }
}

function workloadGroup(workload: Workload): Group {
  return {
    name: `compute/${workload.file}`,
    *measure(settings) {
      const ours = timeOperation(settings, calculateAnselme, workload);
      const references = settings.peers ? [...timePeers(settings, workload)] : [];
      yield { name: workload.name, unit: 'seconds', per: workload.per, ours, references };
    },
  };
}

/** Reports only when all the workloads have just been measured. */
const mean: Group = {
  name: 'compute/mean',
  *measure(_, earlier) {
    const rows = earlier.filter((row) => WORKLOADS.some(({ name }) => name === row.name));
    if (rows.length < WORKLOADS.length) return;
    const lua = rows.flatMap((row) => row.references).filter(({ label }) => label === NATIVE_LUA);
    yield {
      name: 'Geometric mean of those four',
      unit: 'seconds',
      ours: geometricMean(rows.map((row) => row.ours)),
      references: lua.length
        ? [speed(NATIVE_LUA, geometricMean(lua.map(({ value }) => value)), NATIVE_LUA_TARGET)]
        : [],
    };
  },
};

const cliffs: Group = {
  name: 'compute/cliffs',
  *measure(settings) {
    // In turns, so that a slow spell of the machine cannot fall on the plain loop alone and flatter the others.
    const files = [LOOP.file, ...Object.keys(LOOP_VARIANTS)];
    const turns = Array.from({ length: settings.quick ? 1 : CLIFF_TURNS }, () =>
      files.map((file) => timeOperation(settings, calculateAnselme, { ...LOOP, file })),
    );
    const [plain, ...variants] = files.map((_, i) => Math.min(...turns.map((times) => times[i])));
    const references = [cost('plain loop', plain, CLIFF_LIMIT)];
    for (const [i, name] of Object.values(LOOP_VARIANTS).entries()) {
      yield { name, unit: 'seconds', per: LOOP.per, ours: variants[i], references };
    }
  },
};

export const compute: Group[] = [...WORKLOADS.map(workloadGroup), mean, cliffs];

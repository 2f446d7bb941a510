/** The host's functions, as natives. */
import { charge, ALLOCATION_COST } from '../../vm/base/limits.ts';
import { hostFailure } from '../../stdlib/host-calls.ts';
import { CHECKS, nativeId } from '../../stdlib/natives.ts';
import { isName, parseLiteral, parseSignature, type WrittenSignature } from '../../vm/code/written-signature.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import { Machine } from '../../vm/exec/machine.ts';
import { asShown, fromHost } from '../../vm/exec/switching.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { Native, type Outcome } from '../../vm/values/functions.ts';
import { lookUp } from '../../vm/values/scope.ts';
import { is, type Value } from '../../vm/values/values.ts';
import type { HostFunction } from './api.ts';
import { Exporter, fromPlain, toPlain } from './convert.ts';
import { finish, startCall } from './running.ts';
import type { LiveState } from './state.ts';

/** What a host function returns to raise a custom event. */
export class Signal {
  constructor(
    readonly name: string,
    readonly data: unknown,
  ) {}
}

export function emit(name: string, data?: unknown): Signal {
  return new Signal(name, data);
}

/** Computes a parameter's default from the arguments before it. */
type Default = (vm: Machine, earlier: readonly Value[]) => Value;

export function hostFunction(
  state: LiveState,
  name: string,
  parameters: string,
  fn: HostFunction,
  raw = false,
): Native {
  const signature = typeof parameters === 'string' && parseSignature(parameters);
  if (!signature) throw new TypeError(`the parameters of "${name}" must be a list such as "(who::is string, times=1)"`);
  if (typeof fn !== 'function') throw new TypeError(`define("${name}", parameters, fn) needs a function as fn`);
  if (signature.variadic && /[:=][^,]*[,\s]*\)\s*$/.test(parameters)) {
    throw new TypeError(`the further arguments of "${name}" take no check or default: write "(first, rest...)"`);
  }
  const checks = signature.parameters.map(({ check }) => (check === undefined ? check : checkOf(state, check)));
  const defaults = signature.parameters.map((_, i) => defaultOf(state, signature, i));
  const arity = raw || defaults.length > 3 || defaults.some(Boolean) ? -1 : defaults.length;

  /** Most calls pass a few primitives. V8 makes no array for them, as long as it is only indexed and spread. */
  function body(vm: Machine, ...args: Value[]): Outcome {
    charge(ALLOCATION_COST);
    const isPlain = args.length === arity && !isObject(args[0]) && !isObject(args[1]) && !isObject(args[2]);
    return isPlain && !vm.recording && !vm.replay ? run(vm, ...args) : prepareAndRun(vm, ...args);
  }

  function prepareAndRun(vm: Machine, ...args: Value[]): Outcome {
    const replayed = vm.world.switching?.beginHostCall(vm, name, args);
    if (replayed !== undefined) return replayed;
    for (let i = 0; i < defaults.length; i++) if (args[i] === undefined) args[i] = defaults[i]!(vm, args.slice(0, i));
    return run(vm, ...(raw ? [vm.host, ...args] : args.some(isObject) ? exported(vm, args) : args));
  }

  function run(vm: Machine, ...given: unknown[]): Outcome {
    try {
      const result = fn(...(given as never[]));
      // A number needs none of the tests for promises, events and strings.
      return typeof result === 'number' && !vm.stop ? result : outcomeOf(vm, name, result);
    } catch (cause) {
      throw hostFailure(`"${name}"`, cause);
    }
  }

  const id = nativeId(name, signature, true);
  const native = new Native(name, id, signature, checks, body);
  native.fromHost = true;
  state.world.hostFunctions.set(id, native);
  return native;
}

const isObject = (value: Value): boolean => typeof value === 'object';

function exported(vm: Machine, args: readonly Value[]): unknown[] {
  const exporter = new Exporter(vm.branch);
  return args.map((arg) => exporter.convert(is(arg, Kind.Text) ? asShown(vm, [arg])[0] : arg));
}

function checkOf(state: LiveState, code: string): Value {
  if (!isName(code)) return CHECKS.get(code)?.() ?? state.eval(code);
  const variable = lookUp(state.world.globals, code, state.store);
  if (!variable) throw new TypeError(`the check "${code}" is not defined`);
  return state.store.read(variable)!;
}

function defaultOf(state: LiveState, { parameters }: WrittenSignature, index: number): Default | undefined {
  const code = parameters[index].default;
  if (code === undefined) return undefined;
  const literal = parseLiteral(code);
  if (literal !== undefined) return () => literal;
  const compute = state.eval(`$(${parameters.slice(0, index).map((p) => p.name)}) (${code})`);
  return (vm, earlier) => finish(startCall(new Machine(vm.world, vm.branch, vm.host), compute, earlier));
}

function outcomeOf(vm: Machine, name: string, result: unknown): Outcome {
  const isPromise = typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function';
  // Even a promise that nobody will wait for is followed, or its rejection would end the host's process.
  if (isPromise) follow(vm, name, result);
  // The function has interrupted its caller, which must not go on.
  if (vm.stop) return undefined;
  if (isPromise) return vm.raise({ type: 'pause' });
  return result instanceof Signal
    ? vm.raise({ type: 'custom', name: result.name, data: result.data })
    : fromHost(vm.world, fromPlain(result));
}

/** Holds the script until the promise settles, and leaves the outcome for its next step. */
function follow(vm: Machine, name: string, promise: unknown): void {
  vm.promise = Promise.resolve(promise)
    .then((value) => {
      // An event's data waits as a value, so that a snapshot can hold it.
      if (value instanceof Signal) vm.pushContinuation(raisePromised, value.name, fromPlain(value.data));
      else vm.incoming = fromHost(vm.world, fromPlain(value));
    })
    .catch((cause: unknown) => void (vm.failure = hostFailure(`"${name}"`, cause)))
    .then(() => (vm.promise = undefined));
}

const raisePromised = continuation('promised event', (vm, _, name: string, data: Value) =>
  vm.raise({ type: 'custom', name, data: toPlain(data, vm.branch) }),
);

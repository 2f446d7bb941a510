/**
 * Evaluates a translatable again in the present language, as if at the moment when it first ran.
 *
 * The code runs in a throwaway branch. Each expression that has a fact is skipped, by a breakpoint that pushes its value.
 * In the rest, a host call or a random draw gets its recorded result. So only code that is new in the translation sees
 * the present, and what it sees is kept for the next switch.
 */
import { fail, ScriptError } from '../../vm/base/errors.ts';
import { Prng } from '../../vm/base/prng.ts';
import { findLast } from '../../vm/base/search.ts';
import type { Program } from '../../vm/code/program.ts';
import { breakpoints } from '../../vm/exec/breakpoints.ts';
import { continuation } from '../../vm/exec/continuation.ts';
import type { Machine } from '../../vm/exec/machine.ts';
import type { RunContext } from '../../vm/exec/switching.ts';
import { runTranslation } from '../../vm/exec/translation.ts';
import { Closure, type Quote } from '../../vm/values/functions.ts';
import { type Origin, Tags, Text } from '../../vm/values/text.ts';
import { dryRun, finish } from '../core/running.ts';
import { type Expression, expressionsIn } from './expressions.ts';
import { ADDED, type Fact, FACTS, factsOf, FAILED, wordsOf } from './facts.ts';
import { runFragment } from './fragments.ts';
import { isPhrase, notePhrase } from './phrases.ts';
import { DRAW } from './recording.ts';

/** Gives the text, or the phrase of a `%"string"`, or undefined if the code fails or gives anything else. */
export function evaluateAgain(
  context: RunContext,
  origin: Origin,
  replacement: Quote | undefined,
  rewordPhrase: (phrase: Text) => Text,
): Text | undefined {
  const { pc } = origin;
  const facts = factsOf(origin);
  const routine = replacement?.routine;
  const { program } = routine ?? origin;
  const code = { start: routine?.entry ?? pc, end: routine?.end ?? program.code[pc + 2] };
  const known = matchFacts(expressionsIn(program, code), facts, rewordPhrase);
  const hostCalls: string[] = [];

  const result = dryRun(context, (vm) => {
    vm.replay = replayerOf(facts, known, hostCalls, new Prng(pc));
    const stopSkipping = skipKnown(vm, program, known);
    try {
      const place = { routine: origin.program.routineAt(pc), scope: origin.scope, tags: new Tags(origin.tags) };
      if (!replacement) return runFragment(vm, place, code).at(-1);
      // The translation needs a frame to stand in, which never goes on itself.
      vm.enter(new Closure(place.routine, place.scope, place.tags));
      vm.pushContinuation(thenStop);
      vm.frames[0].pc = pc + 1;
      runTranslation(vm, vm.frames[0], pc, replacement);
      return finish(vm);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      return undefined;
    } finally {
      stopSkipping();
    }
  });

  const made = isPhrase(origin) ? typeof result === 'string' && context.world.phrases?.get(result) : result;
  const text = made instanceof Text && made.origin ? made : undefined;
  const added = text ? factsOf(text.origin!) : hostCalls.map((key) => ({ key, value: null }));
  const fresh = added.filter(({ key }) => !facts.some((fact) => fact.key === key));
  const all = [...facts, ...fresh.map((fact) => ({ ...fact, cause: text ? ADDED : FAILED }))];
  FACTS.set(origin, all);
  if (text) FACTS.set(text.origin!, all);
  return text;
}

const thenStop = continuation('reworded', (vm, value) => vm.raise({ type: 'return', value }));

type Known = Expression & Pick<Fact, 'value' | 'phrase'>;

/** Gives each expression the value that the same code had. Repeats take theirs in order, and further ones the last. */
function matchFacts(expressions: Expression[], facts: readonly Fact[], rewordPhrase: (phrase: Text) => Text): Known[] {
  const unused = new Set(facts);
  return expressions.flatMap((expression) => {
    const matches = facts.filter(({ key }) => key === expression.key);
    const fact = matches.find((match) => unused.delete(match)) ?? matches.at(-1);
    const phrase = fact?.phrase && rewordPhrase(fact.phrase);
    return fact ? { ...expression, value: phrase ? wordsOf(phrase) : fact.value, phrase: fact.phrase } : [];
  });
}

/** Returns the function that removes the breakpoints. */
function skipKnown(vm: Machine, program: Program, known: readonly Known[]): () => void {
  // Of the expressions that start at one address the longest comes last, and so stays in the map.
  const byStart = new Map(known.map((expression) => [expression.start, expression]));
  return breakpoints(program).add(new Set(byStart.keys()), (running, pc) => {
    if (running !== vm) return;
    const { end, value, phrase } = byStart.get(pc)!;
    vm.stack[vm.sp++] = value;
    vm.frames[vm.top].pc = end;
    if (phrase) notePhrase(vm, value as string, phrase);
  });
}

/** Answers the effects of the code that does run. A host call that it cannot answer is added to `hostCalls`. */
function replayerOf(facts: readonly Fact[], known: Known[], hostCalls: string[], newDraws: Prng): Machine['replay'] {
  // The effects of the calls that the translation words differently, as with `pick(["Hi", "Hello"])`.
  const effects = facts.filter(
    ({ key, cause = 0 }) => typeof key === 'string' && cause >= 0 && !known.some((skipped) => skipped.key === cause),
  );
  const unused = new Set(effects);
  const take = (test: (effect: string) => boolean): Fact | undefined =>
    effects.find((fact) => test(fact.key as string) && unused.delete(fact));
  return (effect) => {
    const isDraw = effect.startsWith(DRAW);
    const name = effect.slice(0, effect.indexOf('(') + 1);
    const fact =
      take((other) => other === effect) ??
      (isDraw ? undefined : findLast(facts, ({ key }) => key === effect)) ??
      take((other) => other.startsWith(name));
    if (fact) return fact.cause === FAILED ? fail('this translation failed before') : fact.value;
    return isDraw ? newDraws.float() : void hostCalls.push(effect);
  };
}

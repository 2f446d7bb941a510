import { expect, test } from 'vitest';
import { createState } from '../../../index.ts';
import { play, story } from '../../support/play.ts';

test('a restore leaves nothing on the library that another story would find', () => {
  const roundTrip = (parameter: string) => {
    const program = story(`:@$format(${parameter}::is("bag")) "a bag"\n| One\n---\n| {type(1, "bag")}`);
    const state = createState().branch();
    state.run(program);
    state.step();
    const bytes = state.snapshot();
    return { size: bytes.length, shown: play(createState().restore(bytes, [program])) };
  };
  const first = roundTrip('x');
  expect(first.shown).toEqual(['a bag']);
  expect(roundTrip('x')).toEqual(first);
  expect(roundTrip('y').shown).toEqual(['a bag']);
});

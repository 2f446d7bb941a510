import { expect, test } from 'vitest';
import { compile, createState } from '../../index.ts';
import { clockNames } from '../../timers/inspect.ts';

function errorOf(source: string, language?: 'fr') {
  const state = createState({ language });
  state.run(compile(source));
  const event = state.step();
  return event.type === 'error' ? event.error.message : '';
}

test.each([...clockNames('en').keys()])('without a clock, "%s" says to make one', (name) => {
  expect(errorOf(`${name}(1)`)).toContain(`"${name}" is not defined: call createClock`);
});

test('so does a French name, in a French game only', () => {
  expect(errorOf('attendre(1)', 'fr')).toContain('call createClock');
  expect(errorOf('attendre(1)')).not.toContain('call createClock');
});

test('another undefined name does not', () => {
  expect(errorOf('waiter(1)')).toMatch(/^(?![^]*createClock)[^]*"waiter" is not defined/);
});

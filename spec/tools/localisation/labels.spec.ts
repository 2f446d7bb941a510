import { expect, test } from 'vitest';
import { play, start, studio } from './helpers.ts';

/** A story and its pack, in which the first line of a scene is translated. */
function translated(line: string, translation: string) {
  const project = studio(`:$inn\n\t:n = 7\n\t#door\n\t| ${line}\n\t| Hall.\n\t#yard\n\t| Yard {n}.\ninn!\n| Road.`);
  project.extract('fr.po');
  project.translate('fr.po', { [line]: translation });
  return [project.story(), project.build('fr.po').pack] as const;
}

test('a translation counts the labels of the scene that its line is in', () => {
  const [story, pack] = translated('Visit {visits(#door)}, {visited(#yard)}.', '{visited(#yard)}: {visits(#door)}.');
  expect(play(story, pack)[0]).toBe('false: 1.');
});

test('it does so when the language is switched while the line is shown', () => {
  const [story, pack] = translated('{say if(visited(#door), "Open", "Shut")}.', '{say if(visited(#door), "Ouvert")}.');
  const state = start(story);
  state.step();
  state.setLanguage(pack);
  expect(state.current.lines[0].text).toBe('Ouvert.');
});

test.each([
  ['go to(#yard)', ['Yard 7.', 'Road.']],
  ['leave scene!', ['Road.']],
])('%s in a translation acts on the scene that its line is in', (jump, shown) => {
  expect(play(...translated(`Shut {say if(false, ${jump})}`, `Fermé {say if(true, ${jump})}`))).toEqual(shown);
});

import { checkStory } from '../../tools/check/index.ts';
import { storyFilesOf } from '../../tools/analysis/scripts.ts';
import { checkAlone } from '../../tools/editor/checker.ts';
import { completionsAt } from '../../tools/editor/completion.ts';
import { Project } from '../../tools/editor/project.ts';
import { memoryFileSource } from '../../tools/project/file-source.ts';
import { Scripts } from '../../tools/project/scripts.ts';
import { cost, limit, type Group } from '../group.ts';
import { time } from '../measure.ts';
import { writeAnselmeFiles } from '../story/sources.ts';
import { generateStory } from '../story/story.ts';

const [SCENES, FILES] = [1300, 100];
const EDITED = 'chapter 50.ans';
const BUDGET = 0.05;

export const editor: Group = {
  name: 'editor',
  *measure(settings) {
    const texts = writeAnselmeFiles(generateStory(SCENES), FILES);
    const files = { ...memoryFileSource(texts), scripts: () => [...texts.keys()] };
    const lines = [...texts.values()].reduce((sum, text) => sum + text.split('\n').length - 1, 0);
    const size = `${Math.round(lines / 1000)},000 lines in ${FILES} files`;

    // What `anselme check` does, without starting Node or reading the disk.
    const check = (): number => {
      const story = new Scripts('main.ans', files);
      story.build();
      return checkStory(storyFilesOf(story)).length;
    };
    const whole = time(settings, check, 0);

    const project = new Project(files, { main: 'main.ans' });
    const original = texts.get(EDITED)!;
    let keystrokes = 0;
    const type = (ending: string): NonNullable<ReturnType<Project['script']>> => {
      texts.set(EDITED, `${original}| ${++keystrokes} ${ending}`);
      project.forget(EDITED);
      return project.script(EDITED)!;
    };
    const diagnose = (ending: string) => (): string[] => {
      const script = type(ending);
      return checkAlone(project.storyOf(script), script).map(({ code }) => code);
    };
    const complete = (): boolean => {
      const script = type('{go');
      return completionsAt(project, script, script.text.content.length).items.some(({ label }) => label === 'gold');
    };
    const references = [cost('a full check', whole, 0.1), limit(BUDGET)];
    const row = { unit: 'seconds', per: 'keystroke', references } as const;
    yield { ...row, name: `Diagnostics, ${size}`, ours: time(settings, diagnose('{gould}'), ['undefined-name']) };
    yield {
      ...row,
      name: 'The same on a half-typed line',
      ours: time(settings, diagnose('{gold'), ['unclosed-bracket']),
    };
    yield {
      ...row,
      references: [cost('a full check', whole)],
      name: 'Completion in that story',
      ours: time(settings, complete, true),
    };
  },
};

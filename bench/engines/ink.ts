import { Story } from 'inkjs';
import { Compiler } from 'inkjs/full';
import { parseTags, writeInk } from '../story/sources.ts';
import { readWorkload, type Calculator, type SavableDialog, type Saver } from './engine.ts';

function compile(source: string): string {
  return new Compiler(source).Compile().ToJson() as string;
}

export const calculateInk: Calculator = (workload, input) => {
  const story = new Story(compile(readWorkload(`${workload}.ink`)));
  return () => {
    story.ResetState();
    story.variablesState.$('input', input);
    story.ContinueMaximally();
    return story.variablesState.$('result');
  };
};

function nextLine(story: Story): string {
  return (story.Continue() ?? '').trimEnd();
}

function dialog(story: Story): SavableDialog<string> {
  return {
    advance(listener) {
      while (story.canContinue) listener(nextLine(story), parseTags(story.currentTags));
      const choices = story.currentChoices;
      for (const choice of choices) listener(choice.text, parseTags(choice.tags));
      return choices.length;
    },
    choose: (index) => story.ChooseChoiceIndex(index),
    save: () => story.state.toJson(),
    restore(saved) {
      story.state.LoadJson(saved);
      return dialog(story);
    },
  };
}

export const ink: Saver<string> = {
  write: writeInk,
  compile,
  load(json) {
    const story = new Story(json);
    return () => {
      story.ResetState();
      return dialog(story);
    };
  },
  firstLine: (json) => nextLine(new Story(json)),
};

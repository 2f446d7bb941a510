import YarnBound from 'yarn-bound';
import { parseTags, writeYarn } from '../story/sources.ts';
import { readWorkload, type Calculator, type Dialog, type Narrator } from './engine.ts';

export const calculateYarn: Calculator = (workload, input) => {
  const dialogue = readWorkload(`${workload}.yarn`);
  return () => Number(new YarnBound({ dialogue, variableStorage: new Map([['input', input]]) }).currentResult.text);
};

function dialog(runner: YarnBound): Dialog {
  return {
    advance(listener) {
      for (; ; runner.advance()) {
        const { text, hashtags, options, isDialogueEnd } = runner.currentResult;
        if (options) {
          for (const option of options) listener(option.text, parseTags(option.hashtags));
          return options.length;
        }
        listener(text.trimEnd(), parseTags(hashtags));
        if (isDialogueEnd) return 0;
      }
    },
    choose: (index) => runner.advance(index),
  };
}

/** yarn-bound has no compiled form: it parses a node each time that it enters it. */
export const yarn: Narrator<string> = {
  write: writeYarn,
  compile: (source) => source,
  load: (dialogue) => () => dialog(new YarnBound({ dialogue })),
  firstLine: (dialogue) => new YarnBound({ dialogue }).currentResult.text,
};

import { parseFile } from '../../../compiler/compile.ts';
import { checkStory } from '../../../tools/check/index.ts';

/** A story of one script, or of several by name with the main one first. */
export function filesOf(story: string | Record<string, string>, define = {}, speakers: string[] = []) {
  const sources = typeof story === 'string' ? { 'main.ans': story } : story;
  return Object.entries(sources).map(([name, source]) => ({
    name,
    ...parseFile(source, { file: name, define, speakers }),
  }));
}

export const check = (story, options: { define?; speakers? } & object = {}) =>
  checkStory(filesOf(story, options.define, options.speakers), options);

/** Each diagnostic as `line code`, with a `!` for an error, and its file unless that is the main one. */
export const found = (story, options = {}) =>
  check(story, options)
    .map(({ file, line, code, severity }) => {
      return `${file === 'main.ans' ? '' : `${file}:`}${line} ${code}${severity === 'error' ? '!' : ''}`;
    })
    .join(', ');

/** Leaves out the findings that the config silences everywhere, or that a `// silence: code` comment does at one line. */
import { commentOf } from '../../compiler/syntax/advice/mask.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { StoryFile } from '../analysis/model.ts';
import { CHECK_CODES } from '../shared/check-codes.ts';
import { suggestion } from '../shared/wording.ts';
import { changing, type Finding, oneSitePerFile } from './rules/rule.ts';
import { meantIn } from './rules/suggester.ts';
import { firstLineOf, sourceLine } from './source-lines.ts';

const DIRECTIVE = /^\/\/\s*silence:\s*([\w-]+(?:\s*,\s*[\w-]+)*)/;

interface Directive {
  readonly codes: readonly string[];
  readonly line: number;
  /** Its own line if code comes before it, or else the next one that is neither blank nor a comment. */
  readonly target: number;
}

export class Silence {
  private readonly everywhere: ReadonlySet<string>;
  /** Each as `line code`. */
  private readonly atLines = new Map<StoryFile, ReadonlySet<string>>();

  constructor(codes: readonly string[] = []) {
    this.everywhere = new Set(codes);
  }

  covers({ code, at: { node, site } }: Finding): boolean {
    if (this.everywhere.has(code)) return true;
    if (!this.atLines.has(site.file)) {
      const keys = directivesOf(site.file).flatMap(({ codes, target }) => codes.map((each) => `${target} ${each}`));
      this.atLines.set(site.file, new Set(keys));
    }
    const silenced = this.atLines.get(site.file)!;
    return silenced.size > 0 && [node.line, firstLineOf(site.line)].some((line) => silenced.has(`${line} ${code}`));
  }
}

export function* unknownCodes(analysis: Analysis): Iterable<Finding> {
  for (const site of oneSitePerFile(analysis)) {
    for (const { codes, line } of directivesOf(site.file)) {
      const unknown = codes.find((code) => !Object.hasOwn(CHECK_CODES, code));
      if (unknown === undefined) continue;
      const hint =
        suggestion(unknown, Object.keys(CHECK_CODES)) ?? '. Write the code that a message gives in brackets.';
      const message = `No check has the code "${unknown}"${hint}`;
      yield {
        code: 'unknown-code',
        at: { node: { line, column: 1 }, site },
        message,
        fixes: changing(unknown, ...meantIn(hint)),
      };
    }
  }
}

function directivesOf(file: StoryFile): Directive[] {
  if (!file.text.includes('silence:')) return [];
  const directives: Directive[] = [];
  let target = 0;
  for (let line = file.text.split('\n').length; line > 0; line--) {
    const source = sourceLine(file, line);
    if (!/^\s*(\/\/|$)/.test(source)) target = line;
    if (!source.includes('silence:')) continue;
    const codes = DIRECTIVE.exec(commentOf(source))?.[1].split(/\s*,\s*/);
    if (codes) directives.push({ codes, line, target });
  }
  return directives;
}

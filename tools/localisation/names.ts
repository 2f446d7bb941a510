/** Which names a translation may use at the place of its line. */
import { type Language, type LibraryName, libraryNames } from '../../runtime/inspect.ts';
import { withoutInvisible } from '../../vm/base/characters.ts';
import { Op } from '../../vm/code/instructions.ts';
import type { Layout } from '../../vm/code/layout.ts';
import type { Program } from '../../vm/code/program.ts';
import { hostName } from '../shared/host-declarations.ts';
import type { StoryLine } from './lines.ts';

/** The parameters of `plural` and `ordinal`: the number, each form, and the locale. */
export const PLURAL_PARAMETERS = libraryNames('en')
  .get('plural')!
  .signatures![0].parameters.map(({ name }) => name);

export class StoryNames {
  readonly library: ReadonlyMap<string, LibraryName>;
  /** Every name that the story or the game defines, in whatever scope. */
  readonly defined: Set<string>;
  /** The names that every line can see: the game's, and those that are exported or imported. */
  private readonly global: Set<string>;
  private readonly scopes = new Map<Program, Layout[]>();

  constructor(story: Program, host: readonly string[] = [], language: Language = 'en') {
    this.library = libraryNames(language);
    this.global = new Set(host.map(hostName));
    this.defined = new Set(this.global);
    for (const program of story.project.values()) {
      const layouts = [...program.layouts.values()].filter(({ names }) => names.length > 0);
      const onStack = program.debugInfo.locals.map(({ name }) => program.string(name));
      const scoped = new Set([...layouts.flatMap(({ names }) => names), ...onStack]);
      // What a story uses and never defines is taken to be the game's.
      const used = [...program.main.mentions()].filter((name) => !this.library.has(name));
      for (const name of [...scoped, ...used, ...symbolsOf(program)]) {
        this.defined.add(name);
        if (!scoped.has(name)) this.global.add(name);
      }
      this.scopes.set(program, layouts);
    }
  }

  /**
   * Reads a name as the known one that it looks like. A translator's editor adds direction marks and no-break spaces,
   * and may decompose accents.
   */
  readonly respell = (name: string): string => {
    const isKnown = (each: string): boolean =>
      this.defined.has(each) || this.library.has(each) || PLURAL_PARAMETERS.includes(each);
    const plain = withoutInvisible(name).replace(/\s/g, ' ').trim();
    return [name, plain, plain.normalize('NFC'), plain.normalize('NFD')].find(isKnown) ?? name;
  };

  /** The story's and the game's names that a line can see. */
  visibleFrom({ program, pc }: StoryLine): string[] {
    const around = this.scopes.get(program)!.filter(({ start, end }) => start <= pc && pc <= end);
    return [...around.flatMap(({ names }) => names), ...this.global];
  }
}

function symbolsOf(program: Program): string[] {
  const names: string[] = [];
  const { code } = program.image;
  program.scan(0, code.length, (op, pc) => {
    if (op === Op.Symbol || op === Op.CheckedSymbol) names.push(program.string(code[pc + 1]));
  });
  return names;
}

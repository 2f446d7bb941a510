/** `anselme-vm/hot`: swaps an edited story into a running page. The Vite plugin imports it, in development only. */
import type { Program as PublicProgram } from '../../runtime/index.ts';
import { asProgram, onRootCreated } from '../../runtime/inspect.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import type { Program } from '../../vm/code/program.ts';
import { Conversations } from './conversations.ts';

/** The part of `import.meta.hot` that is used here. Its `data` is shared by all versions of a module. */
interface HotContext {
  readonly data: { story?: unknown };
  invalidate(reason?: string): void;
}

class HotStory {
  /** Importers hold the version of the module that they first met, so each version's export is kept up to date. */
  readonly setters: ((program: Program) => void)[] = [];

  constructor(public program: Program) {}
}

const stories = new Set<HotStory>();
const replaced = new WeakSet<Program>();
/** The conversations of each root state, with the most recently used last. */
const roots = new Set<WeakRef<Conversations>>();

onRootCreated(() => {
  const conversations = new Conversations();
  const reference = new WeakRef(conversations);
  return (change, state) => {
    conversations.note(change, state);
    roots.delete(reference);
    roots.add(reference);
  };
});

/** Gives the callback that takes the module's next version, which Vite leaves undefined if that has an error. */
export function follow(
  hot: HotContext,
  program: PublicProgram,
  setExport: (program: PublicProgram) => void,
): (module?: { default: PublicProgram }) => void {
  const story = (hot.data.story ??= new HotStory(asProgram(program))) as HotStory;
  story.setters.push(setExport);
  stories.add(story);
  return (module) => {
    const previous = story.program;
    const next = module && asProgram(module.default);
    const isNew = next && next.fingerprint !== previous.fingerprint;
    if (isNew) story.program = next;
    for (const set of story.setters) set(story.program);
    if (!isNew) return;
    for (const member of previous.project.values()) replaced.add(member);
    swapEverywhere(previous, story, hot);
  };
}

function swapEverywhere(previous: Program, story: HotStory, hot: HotContext): void {
  for (const reference of roots) if (!reference.deref()) roots.delete(reference);
  const all = [...roots].flatMap((reference) => reference.deref() ?? []);
  for (const conversations of all) {
    conversations.whenSettled(() => {
      // A story of the same name, which this root does not play, could be taken for the edited one.
      const others = [...stories].map(({ program }) => program).filter(({ file }) => file !== story.program.file);
      const programs = [story.program, ...others, ...conversations.programs].filter((each) => !replaced.has(each));
      try {
        conversations.swap(previous, story.program, programs);
      } catch (error) {
        if (!(error instanceof SnapshotError)) throw error;
        // A root that the game has dropped looks like any other until it is collected, and must not reload the page.
        if (conversations === all.at(-1)) hot.invalidate(error.message);
      }
    });
  }
}

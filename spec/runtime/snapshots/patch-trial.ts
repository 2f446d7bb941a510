/**
 * Saves a random story at a random event, patches it, and compares the restored game with one that has played the
 * patched story from its start. Statements are told apart by the keys of their nodes, which the product never sees.
 */
import { compile, createState, SnapshotError } from '../../../index.ts';
import { createClock } from '../../../timers/index.ts';
import { applyLock, compileFile, type Lock, parseFile, updateLock } from '../../../tools/lock/index.ts';
import { type Node, sourceOf, spotsIn } from '../../tools/lock/patches.ts';
import { seeded } from '../../support/play.ts';
import { GameAuthor } from './game-author.ts';

export interface Trial {
  readonly verdict: 'right' | 'refused' | 'wrong';
  readonly report: string;
}

interface Shown {
  readonly key: number;
  readonly text: string;
}

const nodesOf = (author: GameAuthor): Node[] =>
  author.files.flatMap(({ block }) => spotsIn(block).map(({ node }) => node));

/** The programs of one version, and the node of each line id. */
function release(author: GameAuthor, programs) {
  const texts = nodesOf(author).filter(({ code }) => /^\*?\| /.test(code));
  const ids = programs.flatMap((program) => [...program.debugInfo.texts().values()].map(({ id }) => id));
  return { programs, keys: new Map<string, number>(ids.map((id, i) => [id, texts[i].key])) };
}

function newGame({ programs }) {
  const root = createState({ seed: 1, resolve: (path) => programs.find(({ file }) => file === path) });
  return { root, clock: createClock(root) };
}

/** Gives what each event shows: its lines, or the choice that `prefer` ranks lowest. It stops at the event `last`. */
function play(state, clock, { keys }, prefer: (key: number) => number, last = Infinity): Shown[][] {
  const events: Shown[][] = [];
  for (let event = state.current ?? state.step(); ; event = state.step()) {
    if (event.type === 'error') throw event.error;
    const shown = (event.lines ?? event.choices ?? []).map(({ id, text }) => ({ key: keys.get(id), text }));
    const picked = event.choices && shown.toSorted((a, b) => prefer(a.key) - prefer(b.key))[0];
    events.push(picked ? [picked] : shown);
    if (!state.active || events.length > last) return events;
    if (picked) event.choose(shown.indexOf(picked));
    if (event.type === 'custom') clock.update(event.data > 100 ? 1000 : 3);
  }
}

/** Plays from the start, with each sum going through `pay`, which gets its key and its amount. */
function playTraced(author: GameAuthor, prefer, pay: (key: number, amount: number) => number, last?: number) {
  const traced = ({ code, key }: Node) => code.replace(/^(gold\w* \+= )(.*)/, `$1pay(${key}, $2)`);
  const version = release(
    author,
    author.sources(traced).map(({ file, source }) => compile(source, { file })),
  );
  const { root, clock } = newGame(version);
  root.define('pay', '(key, amount)', pay);
  const state = root.branch();
  state.run(version.programs[0]);
  return play(state, clock, version, prefer, last);
}

export function trial(seed: number, kinds: readonly string[], isLocked: boolean): Trial | undefined {
  const author = new GameAuthor(seed);
  const random = seeded(seed);
  let lock: Lock | undefined;
  const build = () => {
    const files = author.sources().map(({ file, source }) => compileFile(parseFile(source), { file }));
    if (isLocked) lock = updateLock(lock, files).lock;
    return release(author, lock ? applyLock(lock, files).programs : files.map(({ program }) => program));
  };

  const ranks = new Map(nodesOf(author).map(({ key }) => [key, random(1000) + key / 1e6]));
  const prefer = (key: number) => ranks.get(key) ?? 1000 + key;
  const last = random(playTraced(author, prefer, (_, amount) => amount).length - 1);
  const paid = new Map<number, number>();
  playTraced(author, prefer, (key, amount) => paid.set(key, amount).get(key)!, last);

  let version = build();
  let { root, clock } = newGame(version);
  let state = root.branch();
  state.run(version.programs[0]);
  const events = play(state, clock, version, prefer, last);
  const [past, pending] = [events.slice(0, -1).flat(), events.at(-1)!];
  const offered = state.current.choices?.map(({ id }) => version.keys.get(id)) ?? [];
  const places = new Map(spotsIn(author.files).map(({ node, siblings }) => [node.key, siblings]));
  const log = [`seed ${seed}, at ${pending.map(({ text }) => text).join(' / ')}`, 'OLD', sourceOf(author.files)];
  const result = (verdict: Trial['verdict'], note = ''): Trial => ({ verdict, report: [note, ...log].join('\n') });

  // A player may skip some patches, and may save again at once under any of them.
  for (let patches = 1 + Number(random(3) === 0); patches > 0; patches--) {
    log.push(`NEW after ${author.patch(kinds).join(', ')}`, sourceOf(author.files));
    version = build();
    const keys = nodesOf(author).map(({ key }) => key);
    if (!pending.every(({ key }) => keys.includes(key))) return undefined;
    if (patches > 1 && random(2) === 0) continue;
    ({ root, clock } = newGame(version));
    const untouched = Buffer.from(root.snapshot());
    try {
      state = root.restore(state.snapshot(), version.programs);
    } catch (error) {
      const isClean =
        error instanceof SnapshotError && !/damaged/.test(error.message) && untouched.equals(root.snapshot());
      return result(isClean ? 'refused' : 'wrong', String(error.cause?.stack ?? error));
    }
  }

  const alive = new Set(nodesOf(author).map(({ key }) => key));
  const isOld = ({ key }: Shown) => places.has(key) && alive.has(key);
  const keysOf = (list: Shown[]) =>
    list
      .filter(isOld)
      .map(({ key }) => key)
      .join();
  const truth = playTraced(author, prefer, (key, amount) => paid.get(key) ?? amount).flat();
  // A patch may have changed the way to the place, as when a line that parted two menus is cut.
  if (!`${keysOf(truth)},`.startsWith(`${keysOf([...past, ...pending])},`)) return undefined;
  const stillOffered = state.current.choices?.map(({ id }) => version.keys.get(id)) ?? [];
  if (!offered.every((key) => stillOffered.includes(key))) return result('wrong', 'a choice is no longer offered');

  const rest = play(state, clock, version, prefer).flat();
  // Lines that read the same may stand in for each other. What is new right at the place may be shown or not.
  const next = truth.filter(isOld)[[...past, ...pending].filter(isOld).length];
  const expected = truth.slice(next ? truth.indexOf(next) : Infinity).map(({ text }) => text);
  const start = past.findLast(isOld) ? truth.findIndex(({ key }) => key === past.findLast(isOld)!.key) + 1 : 0;
  const around = truth.slice(start, truth.length - expected.length);
  const [head, tail] = [rest.slice(0, rest.length - expected.length), rest.slice(rest.length - expected.length)];
  const isRight =
    rest.length >= expected.length &&
    tail.every(({ text }, i) => text === expected[i]) &&
    fits(
      head.map(({ text }) => text),
      around.map((shown) => ({ ...shown, isOptional: !isOld(shown) })),
    );
  const words = (list: Shown[]) => list.map(({ text }) => text).join(' / ');
  return isRight ? result('right') : result('wrong', `expected ${words(truth.slice(start))}\ngot      ${words(rest)}`);
}

/** Whether some texts are the expected ones, of which the optional ones may be missing. A pending line keeps its values. */
function fits(texts: string[], [first, ...others]: (Shown & { isOptional: boolean })[]): boolean {
  if (!first) return texts.length === 0;
  const isSame = texts[0]?.replace(/Left: .*/, '') === first.text.replace(/Left: .*/, '');
  return (isSame && fits(texts.slice(1), others)) || (first.isOptional && fits(texts, others));
}

/** Locks a random story, patches it a few times, and judges each update by the true identity of the statements. */
import { compileFile, type Lock, parseFile, parseLock, printLock, updateLock } from '../../../tools/lock/index.ts';
import { Author, type Node, sourceOf, spotsIn } from './patches.ts';

/**
 * `right` has every id where it belongs, with no question. `twin` differs from that only among statements that read
 * the same, which the text cannot tell apart. `unsure` has lost an id or asked. `wrong` has given an id to another.
 */
export type Verdict = 'right' | 'twin' | 'unsure' | 'wrong';

export interface Trial {
  readonly verdict: Verdict;
  readonly report: string;
}

const compiled = (files: readonly Node[]) =>
  files.map(({ code, block }) => compileFile(parseFile(sourceOf(block)), { file: code }));

/** Each statement, by its id. */
function statementsOf(files: readonly Node[], lock: Lock): Map<string, Node> {
  return new Map(
    files.flatMap(({ code, block }) => {
      const { entries } = lock.files.find(({ name, retired }) => name === code && !retired)!;
      const live = entries.filter(({ retired }) => !retired);
      return spotsIn(block).map(({ node }, i) => [live[i].id, node] as const);
    }),
  );
}

export function trials(seed: number, patches: number, kinds?: readonly string[]): Trial[] {
  const author = new Author(seed);
  let { lock } = updateLock(undefined, compiled(author.files));
  const everUsed = new Set<string>();
  return Array.from({ length: patches }, () => {
    const old = structuredClone(author.files);
    const before = statementsOf(old, lock);
    before.forEach((_, id) => everUsed.add(id));
    const edits = author.patch(kinds);
    const update = updateLock(parseLock(printLock(lock)), compiled(author.files));
    const after = statementsOf(author.files, (lock = update.lock));

    const [oldByKey, newByKey] = [before, after].map((ids) => new Map([...ids.values()].map((n) => [n.key, n])));
    const faults = [...after].flatMap(([id, node]): [Verdict, string][] => {
      const [holder, self] = [before.get(id), oldByKey.get(node.key)];
      if (holder?.key === node.key) return [];
      if (holder) {
        const isTwin =
          [holder, newByKey.get(holder.key)].some((each) => each?.code === node.code) || self?.code === holder.code;
        return [[isTwin ? 'twin' : 'wrong', `${node.code} has the id of ${holder.code}`]];
      }
      if (everUsed.has(id)) return [['wrong', `${node.code} has a retired id`]];
      const heir = self && after.get([...before].find(([, each]) => each === self)![0]);
      return self ? [[heir ? 'twin' : 'unsure', `${node.code} lost its id`]] : [];
    });
    for (const { was, now } of update.doubts) faults.push(['unsure', `asked whether ${was} is ${now}`]);

    const verdict = (['wrong', 'unsure', 'twin'] as const).find((each) => faults.some(([kind]) => kind === each));
    const lines = [`seed ${seed}: ${edits.join(', ')}`, ...faults.map((fault) => fault.join(': '))];
    return {
      verdict: verdict ?? 'right',
      report: [...lines, 'OLD', sourceOf(old), 'NEW', sourceOf(author.files)].join('\n'),
    };
  });
}

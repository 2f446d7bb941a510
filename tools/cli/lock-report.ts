/** The words in which `anselme lock` tells what it has matched. */
import type { Change, Doubt, Update } from '../lock/index.ts';
import { counted, excerpt } from '../shared/wording.ts';

const MAX_EXCERPT_LENGTH = 100;

const short = (text = ''): string => excerpt(text, MAX_EXCERPT_LENGTH);
const isMatch = ({ type }: Change): boolean => type !== 'added' && type !== 'retired';

export class LockReport {
  /** `pathOf` turns the name of a file into a path that an editor can follow. */
  constructor(private readonly pathOf: (name: string) => string) {}

  question({ file, line, was, now }: Doubt): string {
    return `${this.pathOf(file)}:${line}: is this the same statement?\n  was  ${short(was)}\n  now  ${short(now)}`;
  }

  /** New statements are only counted, unless they are in doubt. */
  details(changes: readonly Change[], doubts: readonly Doubt[]): string {
    const listed = changes.filter(({ type, names }) => type !== 'added' || names?.length);
    const lines = [...listed.flatMap((change) => this.change(change)), ...doubts.flatMap((doubt) => this.doubt(doubt))];
    return lines.map((line) => `${line}\n`).join('');
  }

  summary({ lock, changes }: Update, isFirst: boolean): string {
    const count = (test: (change: Change) => boolean): number => changes.filter(test).length;
    if (isFirst) return `${counted(changes.length, 'id')} in ${counted(lock.files.length, 'script')}`;
    const [added, retired] = ['added', 'retired'].map((wanted) => count(({ type }) => type === wanted));
    return `${count(isMatch)} matched, ${added} new, ${retired} retired`;
  }

  private change({ type, id, was, now, file, line, names = [] }: Change): string[] {
    const place = [this.pathOf(file), line].filter(Boolean).join(':');
    const readings = [...new Set([was, now])].filter(Boolean).map(short).join('  →  ');
    return [
      `${place}: ${type === 'added' ? 'new' : type}${id ? ` ${id}` : ''}  ${readings}`,
      ...names.map(
        ({ kind, name, stored }) =>
          `  Saves keep the ${kind === 'script' ? 'resumable scene' : kind} name "${name}" as "${stored}".`,
      ),
    ];
  }

  private doubt({ id, was, now, file, line, column }: Doubt): string[] {
    const place = `${this.pathOf(file)}:${line}`;
    const match = `${id}=${place}${column ? `:${column}` : ''}`;
    return [
      `${place}: taken for new  ${short(now)}`,
      `  If it is  ${short(was)}  then run anselme lock with --match ${/^[\w=:./-]+$/.test(match) ? match : `"${match}"`}`,
    ];
  }
}

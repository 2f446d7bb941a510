/**
 * The text of a lock file, which docs/lock.md describes.
 *
 * It is laid out for git. An entry is one line in the script's own order, so two branches change the same part of the
 * lock only if they change the same part of the script. A blank line parts the entries, since git takes changes to
 * neighbouring lines for a conflict.
 */
import { CompileError, withSourceLines } from '../../compiler/diagnostics.ts';
import { decodeSource } from '../../compiler/source.ts';
import { type Entry, KINDS, type Lock, type LockedFile, NAME_KINDS, type StoredName } from './lock.ts';

export const LOCK_NAME = 'anselme.lock';

const VERSION = 1;
const PREAMBLE = '# The ids of this story. `anselme lock` writes this file: commit it, and do not edit it.';
const INDENT = '  ';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const HEADER = /^anselme lock (\d+)$/;
const FILE = new RegExp(`^(retired )?file (${STRING}) lineage ([0-9a-f]{8})$`, 's');
const ENTRY = new RegExp(
  String.raw`^(retired )?([0-9a-z]{10}(?:_[0-9a-z]{5})?(?:-\d+)?) ` +
    `(?:(line|choice|text) (${STRING})(?: in (.+))?|(define|code) (.+))$`,
  's',
);
const NAME = new RegExp(`^\\+ (${NAME_KINDS.join('|')}) (${STRING})(?: stored as (${STRING}))?$`, 's');
const MARK = new RegExp(`^\\+ mark (${STRING})$`, 's');
const CONFLICT_MARKER = /^(<{7}|={7}|>{7}|\|{7})/;
const RESTORE = 'Restore the lock from version control.';

export function printLock({ files }: Lock): string {
  const parts = files.flatMap(({ name, lineage, retired, entries }) => [
    `${retired ? 'retired ' : ''}file ${JSON.stringify(name)} lineage ${(lineage >>> 0).toString(16).padStart(8, '0')}`,
    ...entries.map(printEntry),
  ]);
  return `${[`anselme lock ${VERSION}\n${PREAMBLE}`, ...parts, 'end'].join('\n\n')}\n`;
}

function printEntry({ id, kind, wording, code, depth, retired, names, mark }: Entry): string {
  const content = kind === 'define' || kind === 'code' ? code : JSON.stringify(wording) + (code && ` in ${code}`);
  const lines = [`${retired ? 'retired ' : ''}${id} ${kind} ${content}`, ...names.map(printName)];
  if (mark !== undefined) lines.push(`+ mark ${JSON.stringify(mark)}`);
  return lines.map((line) => INDENT.repeat(depth + 1) + line).join('\n');
}

function printName({ kind, name, stored }: StoredName): string {
  return `+ ${kind} ${JSON.stringify(name)}${stored === name ? '' : ` stored as ${JSON.stringify(stored)}`}`;
}

/** Throws a `CompileError` at the first line that is damaged. */
export function parseLock(source: string | Uint8Array, path = LOCK_NAME): Lock {
  return new Reader(decodeLock(source, path), path).read();
}

function decodeLock(source: string | Uint8Array, file: string): string {
  try {
    return decodeSource(source, { file, maxSize: Infinity });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // The usual advice is for scripts.
    const message = `This lock is damaged: it is not UTF-8 text. ${RESTORE}`;
    throw new CompileError([{ ...error.diagnostics[0], code: 'invalid-lock', message }]);
  }
}

class Reader {
  private readonly files: (LockedFile & { entries: Entry[] })[] = [];
  /** The indentation of the entries around the one being read. */
  private indents: number[] = [];
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {}

  read(): Lock {
    const lines = this.text
      .split('\n')
      .map((raw, i) => ({ number: i + 1, indent: indentOf(raw), content: raw.trim() }))
      .filter(({ content }) => content !== '' && !content.startsWith('#'));
    const conflict = lines.find(({ content }) => CONFLICT_MARKER.test(content));
    if (conflict) {
      const advice = 'Keep the lines of both sides, delete the markers, and run anselme lock.';
      this.refuse(`This lock has a merge conflict. ${advice}`, conflict.number);
    }
    this.readHeader(lines.at(0)?.content ?? '', lines.at(0)?.number);
    const isWhole = lines.at(-1)!.content === 'end';
    for (const { number, indent, content } of lines.slice(1, isWhole ? -1 : undefined)) {
      this.line = number;
      this.readLine(content, indent);
    }
    if (!isWhole) this.refuse(`This lock is cut short: its last line should be "end". ${RESTORE}`);
    return { files: this.files };
  }

  private readHeader(content: string, line?: number): void {
    const version = Number(HEADER.exec(content)?.[1] ?? 0);
    if (!version) this.refuse(`A lock starts with the line "anselme lock ${VERSION}". ${RESTORE}`, line);
    if (version > VERSION) {
      this.refuse(`This lock has format ${version}, and this release reads up to ${VERSION}. Update anselme-vm.`, line);
    }
  }

  private readLine(content: string, indent: number): void {
    const entries = this.files.at(-1)?.entries;
    const last = entries?.at(-1);
    let found;
    if ((found = FILE.exec(content))) {
      this.openFile(this.string(found[2]), parseInt(found[3], 16) | 0, Boolean(found[1]));
    } else if (entries && (found = ENTRY.exec(content))) {
      const [, retired, id, textKind, wording = '""', frame = '', codeKind, code = frame] = found;
      const kind = KINDS.find((each) => each === (textKind ?? codeKind))!;
      const depth = retired ? 0 : this.depthOf(indent);
      entries.push({ id, kind, wording: this.string(wording), code, depth, retired: Boolean(retired), names: [] });
    } else if (last && (found = NAME.exec(content))) {
      const [, kind, name, stored = name] = found;
      const added = { kind: kind as StoredName['kind'], name: this.string(name), stored: this.string(stored) };
      entries!.splice(-1, 1, { ...last, names: [...last.names, added] });
    } else if (last && (found = MARK.exec(content))) {
      entries!.splice(-1, 1, { ...last, mark: this.string(found[1]) });
    } else {
      this.refuse(`This line of the lock is damaged. ${RESTORE}`);
    }
  }

  private openFile(name: string, lineage: number, retired: boolean): void {
    if (!retired && this.files.some((file) => file.name === name && !file.retired)) {
      this.refuse(`This lock lists ${name} twice, as after a merge. Delete the list that was not released.`);
    }
    this.files.push({ name, lineage, retired, entries: [] });
    this.indents = [];
  }

  /** Any deeper indentation counts as one level, since a merge may have removed the entry in between. */
  private depthOf(indent: number): number {
    this.indents = this.indents.filter((outer) => outer < indent);
    return this.indents.push(indent) - 1;
  }

  private string(quoted: string): string {
    try {
      return JSON.parse(quoted);
    } catch {
      return this.refuse(`A string in this line of the lock is damaged. ${RESTORE}`);
    }
  }

  private refuse(message: string, line = this.line): never {
    const fault = { code: 'invalid-lock', severity: 'error', message, file: this.path, line, column: 1 } as const;
    throw new CompileError(withSourceLines([fault], this.text));
  }
}

function indentOf(line: string): number {
  return /^\s*/.exec(line)![0].replaceAll('\t', INDENT.repeat(4)).length;
}

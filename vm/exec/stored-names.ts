/** What saves call the things that a story has renamed since they were locked. */
import type { Stored } from '../code/stored-names.ts';
import type { Program } from '../code/program.ts';

export class StoredNames {
  private readonly names = new Map<string, string>();
  private readonly byFile = new Map<string, Program['image']['storedNames']>();

  /** Takes in the names of a program that is about to run, in place of those of an earlier build of its file. */
  adopt({ file, image: { storedNames } }: Program): void {
    for (const [name] of this.byFile.get(file) ?? []) this.names.delete(name);
    for (const [name, stored] of storedNames ?? []) this.names.set(name, stored);
    if (storedNames?.length) this.byFile.set(file, storedNames);
    else this.byFile.delete(file);
  }

  get isEmpty(): boolean {
    return this.names.size === 0;
  }

  find(kind: Stored, name: string): string | undefined {
    return this.isEmpty ? undefined : this.names.get(kind + name);
  }

  /** Only a string can have been renamed. */
  of<T>(kind: Stored, name: T): T | string {
    return (typeof name === 'string' ? this.find(kind, name) : undefined) ?? name;
  }
}

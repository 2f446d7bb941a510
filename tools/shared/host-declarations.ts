/** Reads the names that a game says it defines: `gold`, or `play sound(file::is string, volume=1)`. */
import { isDefinableName, parseSignature, type WrittenSignature } from '../../vm/code/written-signature.ts';

export interface HostDeclaration {
  readonly name: string;
  /** Without one, the name may hold anything. */
  readonly signature?: WrittenSignature;
}

export function hostName(declaration: string): string {
  return declaration.split('(')[0].trim();
}

export function parseHostDeclaration(text: string): HostDeclaration | undefined {
  const open = text.indexOf('(');
  const name = hostName(text);
  if (!isDefinableName(name)) return undefined;
  if (open < 0) return { name };
  const signature = parseSignature(text.slice(open));
  return signature && { name, signature };
}

export function isHostDeclaration(text: string): boolean {
  return parseHostDeclaration(text) !== undefined;
}

/** Reads the `define` option. */
import { CompileError, type Diagnostic } from '../diagnostics.ts';
import { decodeSource } from '../source.ts';
import { parse } from '../syntax/parse.ts';
import type { Argument, Block, Node } from '../tree.ts';
import { nodesOf } from '../tree-utils.ts';

export type DefinitionSources = Readonly<Record<string, string | number | boolean>>;

export interface Definition {
  /** The key as the user wrote it, such as `log(...)`. */
  readonly key: string;
  readonly name: string;
  /** The parameters, without `...`. Absent when a name is defined and not a call. */
  readonly parameters?: readonly string[];
  readonly variadic: boolean;
  /** Absent when the definition removes what it matches. */
  readonly replacement?: Node;
}

/** `...` is not Anselme, so each of its dots is parsed as a noncharacter, which makes it a name of the same length. */
const DOT = '\ufdd0';
const REST = DOT.repeat(3);

/** Puts back the dots of a `...` that turned out to be in a string or a text. */
export function restoreDots(text: string): string {
  return text.replaceAll(DOT, '.');
}

const FILE = '<define>';

/** Parses the definitions and groups them by name. Reports all the bad ones together. */
export function readDefinitions(sources: DefinitionSources): Map<string, Definition[]> {
  const definitions = new Map<string, Definition[]>();
  const diagnostics: Diagnostic[] = [];
  for (const [key, value] of Object.entries(sources)) {
    try {
      const definition = readDefinition(key, value);
      definitions.set(definition.name, [...(definitions.get(definition.name) ?? []), definition]);
    } catch (thrown) {
      if (!(thrown instanceof CompileError)) throw thrown;
      diagnostics.push(...thrown.diagnostics);
    }
  }
  if (diagnostics.length > 0) throw new CompileError(diagnostics);
  return definitions;
}

function readDefinition(key: string, value: unknown): Definition {
  const pattern = readPattern(key);
  const replacement = readReplacement(key, value);
  if (replacement && !pattern.variadic && nodesOf(replacement).some(isRest)) {
    throw invalid(key, `its replacement uses ..., so its parameters must end with that, as in ${pattern.name}(...).`);
  }
  return { key, ...pattern, replacement };
}

export function isRest(node: Node): boolean {
  return node.kind === 'name' && node.name === REST;
}

function readPattern(key: string): Pick<Definition, 'name' | 'parameters' | 'variadic'> {
  const advice = 'write a name such as DEBUG, or a call such as twice(x) or log(...). A name cannot contain _ or -.';
  const lines = parseFragment(key, () => invalid(key, advice));
  const pattern = lines.length === 1 ? lines[0].expression : undefined;
  const callee = pattern?.kind === 'call' && !pattern.assigned ? pattern.callee : pattern;
  // The key must begin with the name that it defines: `a-b` is a call too, but of `_-_`.
  if (callee?.kind !== 'name' || callee.name === '_' || !key.trimStart().startsWith(callee.name)) {
    throw invalid(key, advice);
  }
  if (pattern?.kind !== 'call') return { name: callee.name, variadic: false };

  const names = pattern.args.map((arg) => parameterName(key, arg));
  const variadic = names.at(-1) === REST;
  const parameters = variadic ? names.slice(0, -1) : names;
  if (parameters.includes(REST)) throw invalid(key, '... must be its last parameter.');
  if (new Set(parameters).size < parameters.length) throw invalid(key, 'two of its parameters have the same name.');
  return { name: callee.name, parameters, variadic };
}

function parameterName(key: string, { name, value }: Argument): string {
  if (name === undefined && value.kind === 'name') return value.name;
  throw invalid(key, 'its parameters must be plain names, without checks or defaults.');
}

function readReplacement(key: string, value: unknown): Node | undefined {
  if (typeof value === 'number' && Number.isFinite(value)) return { kind: 'number', line: 1, column: 1, value };
  if (typeof value !== 'string' && typeof value !== 'boolean') {
    throw invalid(key, 'its value must be Anselme code in a string, a finite number or a boolean.');
  }
  const lines = parseFragment(String(value), ({ message, line, column, sourceLine = '' }) => {
    const reason = `its replacement is not Anselme code (a string needs its own "quotes"). ${message}`;
    return invalid(key, reason, { line, column, sourceLine: restoreDots(sourceLine) });
  });
  if (lines.length > 1 || lines.at(0)?.block) {
    throw invalid(key, 'its replacement must be one line. Join several statements with ;.');
  }
  return lines.at(0)?.expression;
}

function parseFragment(source: string, refuse: (cause: Diagnostic) => CompileError): Block {
  try {
    return parse(decodeSource(source, { file: FILE }).replaceAll('...', REST), FILE);
  } catch (thrown) {
    throw thrown instanceof CompileError ? refuse(thrown.diagnostics[0]) : thrown;
  }
}

function invalid(
  key: string,
  reason: string,
  place: Pick<Diagnostic, 'line' | 'column' | 'sourceLine'> = { line: 1, column: 1, sourceLine: key },
): CompileError {
  const message = `Cannot define "${key}": ${reason}`;
  return new CompileError([{ code: 'invalid-definition', severity: 'error', message, file: FILE, ...place }]);
}

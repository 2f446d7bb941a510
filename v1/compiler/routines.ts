/**
 * Lowers a file to the core tree. Every function, and the code of every lazy value, is *hoisted*: it becomes a routine
 * that the runtime finds by its name. Their definitions stand in one function that is never called.
 */
import { callNode, nilNode } from '../../compiler/syntax/desugar.ts';
import { checkTreeSize, MAX_LINE_TOKENS } from '../../compiler/syntax/limits.ts';
import { asMistake } from '../../compiler/syntax/mistake.ts';
import type { Block, Node, Statement } from '../../compiler/tree.ts';
import { constraintOf, FunctionKind, initialiserOf, join } from '../names/definitions.ts';
import { ACTIVATION, LOCAL_SIGN } from '../names/operations.ts';
import {
  allLines,
  type Code,
  type Line,
  type LineOf,
  type ParameterNode,
  parametersOf,
  type Position,
} from '../syntax/tree.ts';
import { lowerValue } from './expressions.ts';
import { LineLowering } from './lines.ts';
import { define, lambda, literal, operation, routine, runBlock, writtenAs } from './nodes.ts';
import type { Place } from './place.ts';
import { literalOf } from './signatures.ts';
import { TOP } from './story-file.ts';

export function lowerFile(place: Place): Block {
  const { lines, namespace } = place.file;
  const routines = new Routines(place);
  const body = routines.body(place, lines, TOP);
  const finish = (result: Node): Node => writtenAs('(the start)', operation('finish', [result], TOP));
  const run: Statement = namespace
    ? { expression: finish(operation('enter', [nilNode(TOP)], TOP, [namespace])) }
    : { expression: finish(callNode(lambda([], runBlock(TOP)), [], TOP)), block: body };
  // It has no name, which would clash with that of a paused program in whose scope this one runs.
  return [{ expression: lambda([], runBlock(TOP)), block: routines.all }, run];
}

export class Routines {
  readonly all: Statement[] = [];

  constructor(private readonly root: Place) {}

  /** A body that does not return gives nil. */
  body(place: Place, lines: readonly Line[], at: Position): Statement[] {
    return [...new LineLowering(this, place).block(lines), { expression: nilNode(at) }];
  }

  hoist(place: Place, line: LineOf<'definition' | 'function' | 'checkpoint' | 'class'>): void {
    if (line.kind === 'definition') return this.addVariable(place, line.variable, line.value);
    const definition = place.file.definitions.get(line)!;
    const inside = place.inside(definition);
    const parameters = parametersOf(line.head);
    const isPlain = definition.kind === FunctionKind.Plain;
    // It goes before the routines that it holds, so that the bytecode follows the order of the file.
    const block: Statement[] = [];
    const names = isPlain ? parameters.map(({ name }) => LOCAL_SIGN + name) : activationOf(inside);
    this.all.push(routine('$ ', definition.namespace, names, block, line));
    for (const parameter of parameters) this.addVariable(inside, parameter, parameter.default);
    for (const statement of [...(isPlain ? localsOf(line) : []), ...this.body(inside, line.children, line)])
      block.push(statement);
  }

  addValue(place: Place, name: string, value: Node): void {
    this.all.push(routine(':', name, activationOf(place), this.checked({ expression: value }, value), value));
  }

  /** A statement, unless it has grown too large for the later passes. */
  checked(statement: Statement | undefined, at: Position): Statement[] {
    try {
      if (statement) checkTreeSize(statement.expression, 0, MAX_LINE_TOKENS);
      return statement ? [statement] : [];
    } catch (error) {
      const { code, message } = asMistake(error);
      this.root.file.report(code as 'too-deep' | 'too-complex', message, at);
      return [];
    }
  }

  private addVariable(place: Place, { name, constraint }: ParameterNode, value: Code | undefined): void {
    const addInitialiser = (variable: string, code: Code | undefined): void => {
      const isComputed = code && literalOf(code.body) === undefined;
      if (isComputed) this.addValue(place, initialiserOf(variable), lowerValue(place, code.body));
    };
    const fullName = join(place.namespace, name);
    addInitialiser(constraintOf(fullName), constraint);
    addInitialiser(fullName, value);
  }
}

function activationOf({ hasActivation }: Place): string[] {
  return hasActivation ? [ACTIVATION] : [];
}

/** The variables of a plain function, which all have a literal for their first value. */
function localsOf({ children }: Line): Statement[] {
  return allLines(children).flatMap((line) =>
    line.kind === 'definition'
      ? { expression: define(LOCAL_SIGN + line.variable.name, literal(literalOf(line.value.body) ?? null, line)) }
      : [],
  );
}

/** Prints a tree the way a script sees it when it formats a function or a quote. */
import { formatNumber } from '../vm/base/numbers.ts';
import { INFIX_LEVELS, LEVEL, PREFIX_LEVELS } from './syntax/operators.ts';
import { calleeName } from './tree.ts';
import type { Argument, Block, CallNode, FunctionNode, Node, Parameter, Piece } from './tree.ts';

/** Printed code, with the precedence level of its outermost operator. */
interface Printed {
  readonly text: string;
  readonly level: number;
}

export function printNode(node: Node): string {
  return print(node).text;
}

/** The lines of a block, those of attached blocks one tab deeper. */
export function printBlock(block: Block): string {
  return printLines(block, '');
}

function printLines(lines: Block, indentation: string): string {
  return lines
    .map(({ expression, block }) => {
      const text = indentation + printNode(expression);
      return block ? `${text.replace(/ _$/, '')}\n${printLines(block, `${indentation}\t`)}` : text;
    })
    .join('\n');
}

const atom = (text: string): Printed => ({ text, level: Infinity });

/** Prints a node, in parentheses if its precedence is below `level`. */
function atLeast(level: number, node: Node): string {
  const printed = print(node);
  return printed.level < level ? `(${printed.text})` : printed.text;
}

const above = (level: number, node: Node): string => atLeast(level + 1, node);
const element = (node: Node): string => atLeast(LEVEL.list, node);

function print(node: Node): Printed {
  switch (node.kind) {
    case 'nil':
      return atom('()');
    case 'flush':
      return atom('---');
    case 'number':
      return atom(formatNumber(node.value));
    case 'name':
      return atom(node.name);
    case 'anchor':
      return atom(`#${node.name}`);
    case 'string':
      return atom(`"${node.pieces.map(printPiece).join('')}"`);
    case 'text':
      return atom(
        `| ${node.speaker === undefined ? '' : `${node.speaker}: `}${node.pieces.map(printPiece).join('')} |`,
      );
    case 'tuple':
      return atom(`[${node.items.map(element).join(', ')}]`);
    case 'struct':
      return atom(`{${node.items.map(element).join(', ')}}`);
    case 'symbol': {
      const text = `:${node.alias ? '&' : ''}${node.exported ? '@' : ''}${node.name}`;
      return node.check ? { text: `${text}::${above(LEVEL.check, node.check)}`, level: LEVEL.check } : atom(text);
    }
    case 'quote':
      return print(node.body);
    case 'translatable':
      return { text: `%${above(LEVEL.prefix, node.body)}`, level: LEVEL.prefix };
    case 'sequence': {
      const parts = node.statements.map(({ expression }) => above(LEVEL.sequence, expression));
      return { text: parts.join('; '), level: LEVEL.sequence };
    }
    case 'function':
      return printFunction(node);
    case 'call':
      return node.source === undefined ? (printOperator(node) ?? printCall(node)) : atom(node.source);
  }
}

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\t': '\\t', '"': '\\"' };

function printPiece(piece: Piece): string {
  return typeof piece === 'string' ? piece.replace(/[\\\n\t"]/g, (found) => ESCAPES[found]) : `{${printNode(piece)}}`;
}

function printFunction({ parameters, assigned, body }: FunctionNode): Printed {
  const head = `$(${parameters.map(printParameter).join(', ')})${assigned ? ` = ${printParameter(assigned)};` : ''}`;
  return { text: `${head} ${above(LEVEL.function, body)}`, level: LEVEL.function };
}

function printParameter(parameter: Parameter): string {
  const check = parameter.check ? `::${above(LEVEL.check, parameter.check)}` : '';
  return parameter.name + check + (parameter.default ? `=${above(LEVEL.assignment, parameter.default)}` : '');
}

/** The operator form of a call, if it has one. */
function printOperator(node: CallNode): Printed | undefined {
  const name = calleeName(node);
  const { args } = node;
  if (name === undefined || node.assigned || args.some((arg) => arg.name !== undefined)) return undefined;
  if (name === '_' && args.length === 0) return { text: '_', level: LEVEL.bang };
  if (name === '_!' && args.length === 1) return { text: `${atLeast(LEVEL.bang, args[0].value)}!`, level: LEVEL.bang };
  if (!name.endsWith('_')) return undefined;

  const isInfix = name.startsWith('_');
  const operator = name.slice(isInfix ? 1 : 0, -1);
  const level = (isInfix ? INFIX_LEVELS : PREFIX_LEVELS).get(operator);
  if (level === undefined || args.length !== (isInfix ? 2 : 1)) return undefined;
  const left = isInfix ? `${atLeast(level, args[0].value)} ${operator} ` : operator;
  return { text: left + above(level, args[args.length - 1].value), level };
}

function printCall({ callee, args, assigned }: CallNode): Printed {
  const level = assigned ? LEVEL.assignment : LEVEL.bang;
  const list = args.length > 0 || assigned ? `(${args.map(printArgument).join(', ')})` : '!';
  return { text: atLeast(level, callee) + list + (assigned ? ` = ${above(level, assigned)}` : ''), level };
}

function printArgument({ name, value }: Argument): string {
  return name === undefined ? element(value) : `${name}=${above(LEVEL.assignment, value)}`;
}

/** Parses what a line defines: the head of a function, checkpoint or class, or a variable. */
import { Mistake } from '../../compiler/syntax/mistake.ts';
import { isBlank, NAME, partsOf, trimBlanks } from '../names/spelling.ts';
import { parseCode } from './expressions.ts';
import { OPERATOR_NAMES } from './operators.ts';
import type { ScanOptions } from './scanner.ts';
import type { SourceLine } from './source-line.ts';
import type { Code, Head, LineContent, Named, ParameterNode } from './tree.ts';

const NAME_HERE = new RegExp(NAME, 'y');
const VARIADIC = '...';

export class HeadParser {
  /** The last name that was read, as it is written. */
  private written = '';

  constructor(
    private readonly line: SourceLine,
    private offset: number,
    private readonly end: number,
  ) {}

  /** The head of a checkpoint or a class. */
  plainHead(): Head {
    const named = this.named();
    this.finish('Only a name and an alias can stand here.');
    return { ...named, isVariadic: false };
  }

  functionHead(): Head {
    const named = this.named(true);
    const [parameters, isVariadic] = this.take('(') ? this.parameters() : [undefined, false];
    const assigned = this.take(':=') ? this.constrained(this.named()) : undefined;
    this.finish('A function starts as in $ name, $ name(a, b=1) or $ name(a) := value.');
    return { ...named, parameters, isVariadic, assigned };
  }

  definition(): LineContent {
    const isConstant = this.line.text[this.offset] === ':' && this.take(':');
    const named = this.named();
    const equals = this.line.text.indexOf('=', this.offset);
    const variable = this.constrained(named, equals < 0 ? this.end : Math.min(equals, this.end));
    if (!this.take('=')) throw this.mistake('missing-value', `A definition needs a value, as in :${named.name} = 0.`);
    return { kind: 'definition', variable, isConstant, value: this.code(this.end) };
  }

  private parameters(): [parameters: ParameterNode[], isVariadic: boolean] {
    const parameters: ParameterNode[] = [];
    let isVariadic = false;
    while (!this.take(')')) {
      if (this.take(',')) continue;
      if (this.offset === this.end) throw this.mistake('unclosed-bracket', 'This parameter list needs a closing ).');
      const at = this.line.at(this.offset);
      const name = this.name();
      isVariadic = trimBlanks(this.written).endsWith(VARIADIC);
      parameters.push(this.parameter({ name, alias: this.alias(), ...at }));
      if (!this.sees(',') && !this.sees(')') && this.offset < this.end) {
        throw this.mistake('invalid-parameter', 'A parameter is written as name, name::constraint or name=default.');
      }
    }
    return [parameters, isVariadic];
  }

  private parameter(named: Named): ParameterNode {
    const options = { isParameter: true };
    if (!this.take('=')) return this.constrained(named, this.end, options);
    const code = this.code(this.end, options);
    const { body } = code;
    const constraint = body.kind === 'infix' && body.operator === '::' ? { ...code, body: body.right } : undefined;
    return { ...named, default: code, constraint };
  }

  private constrained(named: Named, limit = this.end, options?: ScanOptions): ParameterNode {
    return this.take('::') ? { ...named, constraint: this.code(limit, options) } : named;
  }

  private named(mayBeOperator = false): Named {
    this.skipBlanks();
    const at = this.line.at(this.offset);
    const operator = mayBeOperator ? OPERATOR_NAMES.find((name) => this.take(name)) : undefined;
    return { name: operator ?? this.name(), alias: this.alias(), ...at };
  }

  private alias(): string | undefined {
    return !this.sees('::') && !this.sees(':=') && this.take(':') ? this.name() : undefined;
  }

  private name(): string {
    this.skipBlanks();
    NAME_HERE.lastIndex = this.offset;
    this.written = NAME_HERE.exec(this.line.text)?.[0].slice(0, this.end - this.offset) ?? '';
    const name = partsOf(this.written).join('.');
    if (name === '')
      throw this.mistake('missing-name', 'A name is missing here. It cannot start with a digit or a sign.');
    this.offset += this.written.length;
    return name;
  }

  private code(limit: number, options?: ScanOptions): Code {
    const start = this.offset;
    const { body, end } = parseCode(this.line, start, limit, options);
    if (!body) throw this.mistake('missing-value', 'A value is missing here.');
    this.offset = end;
    return { body, source: trimBlanks(this.line.text.slice(start, end)) };
  }

  private finish(message: string): void {
    this.skipBlanks();
    if (this.offset < this.end) throw this.mistake('invalid-signature', message);
  }

  private sees(sign: string): boolean {
    this.skipBlanks();
    return this.offset + sign.length <= this.end && this.line.text.startsWith(sign, this.offset);
  }

  private take(sign: string): boolean {
    const isThere = this.sees(sign);
    if (isThere) this.offset += sign.length;
    return isThere;
  }

  private skipBlanks(): void {
    while (this.offset < this.end && isBlank(this.line.text[this.offset])) this.offset++;
  }

  private mistake(code: Mistake['code'], message: string): Mistake {
    return new Mistake(code, message, this.line.at(this.offset));
  }
}

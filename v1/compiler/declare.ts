/** Enters the definitions of a story's files, and finds those that clash. */
import { hashString } from '../../vm/base/hash.ts';
import { parseSignature } from '../../vm/code/written-signature.ts';
import type { Language } from '../names/built-ins.ts';
import {
  constraintOf,
  countersOf,
  type FunctionDefinition,
  functionDefinition,
  FunctionKind,
  isScoped,
  join,
  type VariableDefinition,
  variableDefinition,
  VariableKind,
} from '../names/definitions.ts';
import { hostSignature } from '../names/host-signature.ts';
import { Names } from '../names/names.ts';
import {
  type Code,
  lastLineOf,
  type Line,
  type LineOf,
  type Named,
  type ParameterNode,
  parametersOf,
} from '../syntax/tree.ts';
import { Doubts } from './doubts.ts';
import { isPlain, literalOf, signatureOf, writeSignature } from './signatures.ts';
import type { StoryFile } from './story-file.ts';

/** Where a line stands. */
interface Context {
  readonly file: StoryFile;
  readonly namespace: string;
  /** The innermost scoped function, and the innermost function or class. */
  readonly scope?: FunctionDefinition;
  readonly owner?: FunctionDefinition;
  /** The lines between the owner and this one. */
  readonly around: readonly Line[];
}

export class Declarations {
  readonly names = new Names();
  /** The variables of the library and of the host. */
  readonly predefined: ReadonlySet<string>;
  readonly doubts = new Doubts();
  /** Each function's full name followed by its signature. */
  private readonly signatures = new Set<string>();

  constructor(language: Language | undefined, host: readonly string[]) {
    const { names } = this;
    names.addLanguage(language);
    for (const variants of names.functions.values())
      for (const { namespace } of variants) this.signatures.add(namespace);
    for (const declaration of host) this.addHostName(declaration);
    this.predefined = new Set(names.variables.keys());
  }

  addFile(file: StoryFile): void {
    this.doubts.addFile(file);
    this.addLines(file.lines, { file, namespace: '', around: [] });
  }

  private addHostName(declaration: string): void {
    const open = declaration.indexOf('(');
    const name = (open < 0 ? declaration : declaration.slice(0, open)).trim();
    if (open < 0) return void this.names.variables.set(name, variableDefinition(name, { kind: VariableKind.Host }));
    const written = parseSignature(declaration.slice(open));
    if (!written) throw new TypeError(`host has "${declaration}", which is neither a name nor a name(parameters)`);
    this.names.addVariant(functionDefinition(name, FunctionKind.Host, hostSignature(written)));
  }

  private addLines(lines: readonly Line[], context: Context): void {
    for (const line of lines) {
      if (line.kind === 'definition') this.addVariable(line.variable, line.value, context, line.isConstant);
      else if ('head' in line) this.addFunction(line, context);
      else if (line.children.length > 0)
        this.addLines(line.children, { ...context, around: [...context.around, line] });
    }
  }

  private addFunction(line: LineOf<'function' | 'checkpoint' | 'class'>, context: Context): void {
    const { file, owner, around } = context;
    const { head } = line;
    const definition = describeFunction(line, context);
    const { name, namespace } = definition;
    const signature = name + writeSignature(head);
    if (this.signatures.has(signature) || this.names.variables.has(name)) {
      const how = this.names.variables.has(name) ? 'as a variable' : 'with the same parameters';
      file.report('already-defined', `"${name}" is already defined ${how}. Give one of them another name.`, head);
    } else {
      for (const counter of countersOf(definition)) this.isFree(counter.name, head, file);
    }
    this.signatures.add(signature);
    this.names.addVariant(definition);
    this.names.addCounters(definition, file.manifest.language);
    this.addAlias(head, context);
    file.manifest.functions.push(definition);
    file.definitions.set(line, definition);

    if (line.kind === 'checkpoint') {
      if (!owner) file.report('misplaced-checkpoint', 'A checkpoint must be inside a function or a class.', line);
      for (const outer of around) {
        if (!file.checkpointsUnder.get(outer)?.push(name)) file.checkpointsUnder.set(outer, [name]);
      }
      return this.addLines(line.children, { ...context, namespace });
    }
    const inner = {
      file,
      namespace,
      scope: isScoped(definition) ? definition : context.scope,
      owner: definition,
      around: [],
    };
    for (const parameter of parametersOf(head)) this.addVariable(parameter, parameter.default, inner);
    this.addLines(line.children, inner);
  }

  private addVariable(node: ParameterNode, value: Code | undefined, context: Context, isConstant = false): void {
    const { file, namespace, scope } = context;
    const name = join(namespace, node.name);
    if (!this.isFree(name, node, file)) return;
    const add = (variable: VariableDefinition): void => {
      this.names.variables.set(variable.name, variable);
      file.manifest.variables.push(variable);
    };
    const changeable = scope?.kind === FunctionKind.Plain ? VariableKind.Local : VariableKind.Ordinary;
    add({
      ...(isConstant
        ? describeFixed(name, VariableKind.Constant, value!)
        : variableDefinition(name, { kind: changeable })),
      scope: scope?.namespace ?? '',
      literal: value && literalOf(value.body),
      isConstrained: node.constraint !== undefined,
    });
    if (node.constraint) add(describeFixed(constraintOf(name), VariableKind.Constraint, node.constraint));
    this.addAlias(node, context);
  }

  private addAlias(node: Named, { file, namespace }: Context): void {
    if (node.alias === undefined) return;
    const [alias, name] = [join(namespace, node.alias), join(namespace, node.name)];
    const taken = this.names.aliases.get(alias);
    if (taken === undefined) {
      this.names.aliases.set(alias, name);
      file.manifest.aliases.push([alias, name]);
    } else if (taken !== name) {
      file.report('already-defined', `The alias "${node.alias}" already stands for "${taken}".`, node);
    }
  }

  private isFree(name: string, at: Named, file: StoryFile): boolean {
    const isTaken = this.names.variables.has(name) || this.names.functions.has(name);
    if (isTaken) file.report('already-defined', `"${name}" is already defined. Give one of them another name.`, at);
    return !isTaken;
  }
}

function describeFixed(name: string, kind: VariableKind, { body, source }: Code): VariableDefinition {
  const revision = hashString(source) >>> 8;
  return variableDefinition(name, { kind, literal: literalOf(body), revision });
}

function describeFunction(line: LineOf<'function' | 'checkpoint' | 'class'>, context: Context): FunctionDefinition {
  const { head, kind } = line;
  const { scope, owner, around } = context;
  const name = join(context.namespace, head.name);
  const place = { scope: scope?.namespace ?? '', firstLine: line.line, lastLine: lastLineOf(line) };
  if (kind === 'checkpoint') {
    const tagLines = around.filter((outer) => outer.kind === 'tag').length;
    return functionDefinition(name, FunctionKind.Checkpoint, { ...place, owner: owner?.namespace ?? '', tagLines });
  }
  if (kind === 'class') return functionDefinition(name, FunctionKind.Class, place);
  if (!head.parameters && !head.assigned) return functionDefinition(name, FunctionKind.Scene, place);
  // Only the dots between the parts of a namespace may be dots.
  const namespace = name + writeSignature(head).replaceAll('...', '…').replaceAll('.', '·');
  const scoped = !scope && isPlain(line) ? FunctionKind.Plain : FunctionKind.Scoped;
  return functionDefinition(name, scoped, { ...place, ...signatureOf(head), namespace });
}

/** Reads what `ValueWriter` wrote. It makes new objects only, so a failure halfway changes nothing. */
import { FACTORIES, nativeWithId } from '../../stdlib/natives.ts';
import { expect } from '../../vm/base/envelope.ts';
import { SnapshotError } from '../../vm/base/errors.ts';
import { SOUGHT } from '../../vm/code/hidden-names.ts';
import { ReturnKind } from '../../vm/code/instructions.ts';
import { loadProgram, type Program, Routine } from '../../vm/code/program.ts';
import { noteBinding } from '../../vm/exec/guards.ts';
import type { World } from '../../vm/exec/world.ts';
import { Entries } from '../../vm/values/entries.ts';
import { Closure, Native, Overload, Quote } from '../../vm/values/functions.ts';
import { EMPTY_LAYOUT, EXPORT_LAYOUT, Scope } from '../../vm/values/scope.ts';
import { Slots } from '../../vm/values/slots.ts';
import { type Branch, Variable, Versioned } from '../../vm/values/store.ts';
import { NO_TAGS, type Origin, Tags, Text } from '../../vm/values/text.ts';
import {
  Anchor,
  List,
  Pair,
  Return,
  Struct,
  SymbolValue,
  Table,
  Tuple,
  Typed,
  type Value,
} from '../../vm/values/values.ts';
import { UNNAMED_PROGRAMS } from '../core/shared-runtime.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue, inGroups } from './fields.ts';
import { Tag } from './formats.ts';
import { GraphReader } from './graph.ts';
import { worldScopes } from './value-writer.ts';

/** For a function or continuation that stored data names, and that no imported module has registered. */
const NOT_IMPORTED =
  'is missing: does the game import all that it did then, such as "anselme-vm/timers" or writersLibrary from "anselme-vm/core"?';

export class ValueReader extends GraphReader {
  constructor(
    protected readonly world: World,
    /** The branches that levels stand for. */
    protected readonly levels: readonly Branch[],
    private readonly code: unknown,
  ) {
    super();
  }

  protected build(tag: Tag, fields: unknown[]): unknown {
    const [a, b, c, d] = fields;
    switch (tag) {
      case Tag.Array:
        return fields;
      case Tag.Tuple:
        return new Tuple(fields.slice(1).map(asValue), a === true);
      case Tag.Pair:
        return new Pair(asValue(a), asValue(b));
      case Tag.Struct:
        return new Struct(entriesOf(fields));
      case Tag.Symbol:
        return new SymbolValue(asString(a), b === true, c === true, asOptional(d, asValue));
      case Tag.Anchor:
        return new Anchor(asString(a));
      case Tag.Return:
        expect(asInteger(b) >= ReturnKind.Return && asInteger(b) <= ReturnKind.Continue, 'return value');
        return new Return(asValue(a), b as ReturnKind);
      case Tag.Typed:
        return new Typed(asValue(a), asValue(b));
      case Tag.Text: {
        const parts = inGroups(fields.slice(1), 2, (text, tags) => ({ text: asString(text), tags: asA(Struct, tags) }));
        return new Text(parts, this.originFrom(a));
      }
      case Tag.Tags:
        return new Tags(asA(Struct, a), asOptional(b, tagsFrom));
      case Tag.Native:
        return nativeWithId(asString(a)) ?? lacks(a);
      case Tag.Made:
        return this.factoryOf(a)(...(fields.slice(1).map(asValue) as never[]));
      case Tag.HostFunction:
        return this.world.hostFunctions.get(asString(a)) ?? lacks(a, 'the host has yet to define');
      case Tag.LibraryValue:
        return this.world.original(asString(a)) ?? lacks(a, 'is not in this release');
      case Tag.Overload:
        return new Overload(fields.map((field) => (field instanceof Native ? field : asA(Closure, field))));
      case Tag.Closure: {
        const checks = fields.slice(4).map((check) => asOptional(check, asValue));
        return new Closure(asA(Routine, a), asA(Scope, b), tagsFrom(c), d === true, checks);
      }
      case Tag.Quote:
        return new Quote(asA(Routine, a), asA(Scope, b), tagsFrom(c), fields.slice(3).map(asValue));
      case Tag.List:
        return new List([], this.levelAt(a).generation);
      case Tag.Table:
        return new Table(new Entries(), this.levelAt(a).generation);
      case Tag.Variable:
        return new Variable(asString(b), this.levelAt(a).generation, this.timeFrom(c));
      case Tag.Content:
        return this.fill(asA(Versioned as typeof Versioned<unknown>, a), this.levelAt(b), fields);
      case Tag.Scope:
        return new Scope(
          asA(Scope, a),
          d === true ? EXPORT_LAYOUT : EMPTY_LAYOUT,
          this.levelAt(b).generation,
          this.timeFrom(c),
        );
      case Tag.WorldScope:
        return asA(Scope, worldScopes(this.world)[asInteger(a)]);
      case Tag.Members:
        return this.addMembers(asA(Scope, a), b, fields.slice(2));
      case Tag.Excerpt:
        return asA(Routine, this.embedded(a).routines[0]);
      default:
        return expect(false, 'record');
    }
  }

  protected factoryOf(id: unknown): (...bound: never[]) => Native {
    return FACTORIES.get(asString(id)) ?? lacks(id);
  }

  protected levelAt(level: unknown): Branch {
    const branch = this.levels[asInteger(level)];
    expect(branch, 'level');
    return branch;
  }

  protected embedded(index: unknown): Program {
    const program = loadProgram(asArray(this.code)[asInteger(index)] as Uint8Array);
    UNNAMED_PROGRAMS.add(program);
    return program;
  }

  /**
   * A saved function's variables and scopes all get the same `definedAt`, so every name that it captured binds early.
   */
  protected timeFrom(_time: unknown): number {
    return this.world.definitionCount;
  }

  protected originFrom(_: unknown): Origin | undefined {
    return undefined;
  }

  private addMembers(scope: Scope, closure: unknown, variables: readonly unknown[]): void {
    expect(!worldScopes(this.world).includes(scope), 'scope');
    if (closure instanceof Closure) scope.closure = closure;
    for (const field of variables) scope.add(asString(asA(Variable, field).name), field as Variable);
  }

  private fill(versioned: Versioned, branch: Branch, [, , symbol, isolation, ...items]: unknown[]): void {
    const contentOf = (fields: unknown[]): unknown =>
      versioned instanceof Variable
        ? asOptional(fields[0], asValue)
        : versioned instanceof List
          ? new Slots(fields.map(asValue))
          : entriesOf(fields);
    const content = contentOf(items);
    const definition = symbol === null ? undefined : asA(SymbolValue, symbol);
    branch.write(versioned, content, definition, isolation !== false && (isolation as unknown[] | null)?.[0] !== false);
    const version = branch.versions?.get(versioned);
    if (version && branch.parent) {
      const [written = true, base] = asArray(isolation || []);
      version.written = written !== false;
      version.base = base === undefined ? undefined : contentOf(asArray(base));
      if (!(versioned instanceof Variable) && branch.policy?.resolveConflict)
        version.base ??= versioned.copy(branch.parent.peek(versioned));
    }
    if (!(versioned instanceof Variable) || content === undefined) return;
    noteBinding(this.world, versioned.name as string, definition?.alias ? undefined : (content as Value));
    this.world.seeks ||= versioned.name === SOUGHT;
  }
}

function tagsFrom(field: unknown): Tags {
  return field === undefined ? NO_TAGS : asA(Tags, field);
}

function entriesOf(fields: readonly unknown[]): Entries {
  return new Entries(inGroups(fields, 2, (name, value) => new Pair(asValue(name), asValue(value))));
}

export function lacks(id: unknown, who = NOT_IMPORTED): never {
  const [name, ...parameters] = asString(id).split(',');
  const written = parameters.map((parameter) => parameter.replace(/:=?$/, '').replace(':', '::'));
  throw new SnapshotError(`the saved data uses the function ${name}(${written.join(', ')}), which ${who}`);
}

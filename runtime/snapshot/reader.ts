/** Reads what `SnapshotWriter` wrote, against programs that may have been edited since. */
import { factory } from '../../stdlib/natives.ts';
import { persistentVariable } from '../../stdlib/persistence.ts';
import { expect } from '../../vm/base/envelope.ts';
import { fail } from '../../vm/base/errors.ts';
import { startsText } from '../../vm/code/debug-info.ts';
import type { Layout } from '../../vm/code/layout.ts';
import type { Program } from '../../vm/code/program.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { isCallable, variantsOf } from '../../vm/values/functions.ts';
import { Scope } from '../../vm/values/scope.ts';
import { type Branch, Variable } from '../../vm/values/store.ts';
import type { Origin, Substitution } from '../../vm/values/text.ts';
import { is, Struct, type Value } from '../../vm/values/values.ts';
import { placeholderHashes } from '../features/expressions.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue, inGroups } from '../storage/fields.ts';
import { Tag } from '../storage/formats.ts';
import { ValueReader } from '../storage/value-reader.ts';
import { worldScopes } from '../storage/value-writer.ts';
import { type Fingerprint, FINGERPRINT_SIZE } from './fingerprint.ts';
import { Place, Source } from './places.ts';
import { SavedBlock, SavedDefinition, SavedFile, SavedSibling, SavedStatement } from './statements.ts';
import { isPhrase, readExtraField, readFacts } from './wording.ts';

const GONE = 'deleted function';

/** Stands for a function or quote whose code is no longer in the script. */
const gone = factory(GONE, '(...)', (scene: string) => () => {
  return fail(`this function${scene && `, from "${scene}",`} was deleted from the script after the game was saved`);
});

export function isGone(value: Value | undefined): boolean {
  if (is(value, Kind.Typed)) return isGone(value.value);
  return isCallable(value) && variantsOf(value).every((variant) => is(variant, Kind.Native) && variant.id === GONE);
}

/** Moves the variables of a scope to where code with this layout expects them. */
export function layOut(scope: Scope, layout: Layout): Scope {
  const variables = scope.variables();
  Object.assign(scope, { layout, cells: layout.names.map(() => undefined), extras: undefined });
  for (const variable of variables) scope.add(variable.name as string, variable);
  return scope;
}

export class SnapshotReader extends ValueReader {
  readonly sources: Source[] = [];
  /** The scopes that were found in their program, each with its place. */
  readonly scopes = new Map<Scope, Place>();
  /** The paused scripts that values hold, still empty, each with its fields. */
  readonly machines = new Map<Machine, unknown[]>();
  /** When each variable of the world's scopes was defined. */
  readonly times = new Map<Variable, number>();

  constructor(
    world: World,
    levels: readonly Branch[],
    code: unknown,
    private readonly findProgram: (file: string, fingerprint: string) => Program,
  ) {
    super(world, levels, code);
  }

  /** The origin of a text, if its literal is now at `pc`. It has no fillings if an interpolation is new. */
  originAt(fields: unknown, pc: number): Origin {
    const [place, scope, tags, hashes, values, facts] = asArray(fields);
    const { program } = asA(Place, place).source;
    expect(program.heights[pc] > 0 && (startsText(program.image.code[pc]) || isPhrase({ program, pc })), 'text');
    const old = asOptional(hashes, asArray)?.slice();
    const substitutions = placeholderHashes({ program, pc }).map((hash): Substitution | undefined => {
      // Interpolations with the same code take their values in order.
      const at = old?.indexOf(hash) ?? -1;
      if (at < 0) return undefined;
      old![at] = undefined;
      const substitution = asValue(asArray(values)[at]);
      return is(substitution, Kind.Text) ? substitution : asString(substitution);
    });
    const isFilled = old && !substitutions.includes(undefined);
    const origin = {
      program,
      pc,
      scope: asA(Scope, scope),
      tags: asA(Struct, tags),
      substitutions: isFilled ? (substitutions as Substitution[]) : undefined,
      // A translated text without facts, from an older release, would evaluate its braces anew.
      wording: (facts ?? old) ? undefined : this.world.wording,
      recording: undefined,
    };
    return readFacts(origin, facts, hashes, values);
  }

  protected override build(tag: Tag, fields: unknown[]): unknown {
    const [a, b, c, d, e, f, g] = fields;
    switch (tag) {
      case Tag.Program: {
        const program = c === undefined ? this.findProgram(asString(a), asString(b)) : this.embedded(c);
        this.sources.push(new Source(program, program.fingerprint !== b));
        return this.sources.at(-1);
      }
      case Tag.File:
        return new SavedFile(asA(Source, a).program);
      case Tag.Definition:
        return new SavedDefinition(asA(SavedStatement, a), asString(b), asInteger(c), asInteger(d));
      case Tag.Block: {
        const [first, total, sorts, ...numbers] = fields.slice(1).map(asInteger);
        const fingerprints = inGroups(numbers, FINGERPRINT_SIZE, (...group) => group as unknown as Fingerprint);
        return new SavedBlock(asA(SavedStatement, a), { fingerprints, first, total, sorts });
      }
      case Tag.Statement:
        return new SavedSibling(asA(SavedBlock, a), asInteger(b), fields.slice(2));
      case Tag.Place: {
        const statement = asOptional(e, (field) => asA(SavedStatement, field));
        return new Place(asA(Source, a), asInteger(b), asInteger(c), asString(d), statement, f as number, g as number);
      }
      case Tag.Routine: {
        if (a instanceof Source) return a.program.main;
        const routine = asA(Place, a).source.program.routineFrom((a as Place).find() ?? -1);
        return routine ?? (b === undefined ? a : super.build(Tag.Excerpt, [b]));
      }
      case Tag.Closure:
      case Tag.Quote:
        return a instanceof Place ? gone(a.scene) : super.build(tag, fields);
      case Tag.Machine: {
        const vm = new Machine(this.world, this.levelAt(a), undefined);
        this.machines.set(vm, fields.slice(1));
        return vm;
      }
      case Tag.Made:
        return b instanceof Machine ? this.factoryOf(a)(b as never) : super.build(tag, fields);
      case Tag.Overload:
        return super.build(
          tag,
          fields.filter((variant) => !isGone(asValue(variant))),
        );
      case Tag.Scope: {
        const scope = super.build(tag, fields) as Scope;
        const layout = e instanceof Place && e.source.program.layoutFrom(e.find() ?? -1);
        if (layout) this.scopes.set(layOut(scope, layout), e);
        return scope;
      }
      case Tag.WorldVariable: {
        const scope = asA(Scope, worldScopes(this.world)[asInteger(a)]);
        const variable = scope.own(asString(b)) ?? scope.add(b as string, new Variable(b as string, scope.owner, 0));
        this.times.set(variable, asInteger(c));
        return variable;
      }
      case Tag.Key:
        return persistentVariable(this.levels[0], asValue(a));
      case Tag.Pair:
      case Tag.Struct:
      case Tag.Text:
        return readExtraField(this.world, super.build(tag, fields), fields, (origin) => this.originFrom(origin));
      default:
        return super.build(tag, fields);
    }
  }

  protected override timeFrom(time: unknown): number {
    return asInteger(time);
  }

  protected override originFrom(fields: unknown): Origin | undefined {
    const pc = fields === undefined ? fields : asA(Place, asArray(fields)[0]).find();
    return pc === undefined ? pc : this.originAt(fields, pc);
  }
}

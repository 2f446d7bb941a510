/** Reads what `SnapshotWriter` wrote, against programs that may have been edited since. */
import { persistentVariable } from '../../stdlib/persistence.ts';
import { expect } from '../../vm/base/envelope.ts';
import { hashString } from '../../vm/base/hash.ts';
import { startsText } from '../../vm/code/debug-info.ts';
import { placeholdersOf } from '../../vm/code/template.ts';
import { Machine } from '../../vm/exec/machine.ts';
import type { World } from '../../vm/exec/world.ts';
import { Kind } from '../../vm/values/boxed.ts';
import { Scope } from '../../vm/values/scope.ts';
import { type Branch, Variable } from '../../vm/values/store.ts';
import type { Origin, Substitution } from '../../vm/values/text.ts';
import { is, Struct } from '../../vm/values/values.ts';
import { isPhrase } from '../features/phrases.ts';
import { asA, asArray, asInteger, asOptional, asString, asValue } from '../storage/fields.ts';
import { Tag } from '../storage/formats.ts';
import { ValueReader } from '../storage/value-reader.ts';
import { worldScopes } from '../storage/value-writer.ts';
import { gone, isGone } from './gone.ts';
import { readNote } from './notes.ts';
import { Place } from './places.ts';
import type { ProgramFinder } from './programs.ts';
import { layOut } from './scopes.ts';
import { Source } from './statements.ts';
import type { Rename } from './variables.ts';
import { readExtraField, readFacts } from './wording.ts';

export class SnapshotReader extends ValueReader {
  readonly sources: Source[] = [];
  /** The scopes that were found in their program, each with its place. */
  readonly scopes = new Map<Scope, Place>();
  /** The scopes whose block was not found. */
  readonly strayScopes = new Set<Scope>();
  /** The paused scripts that values hold, still empty, each with its fields. */
  readonly machines = new Map<Machine, unknown[]>();
  /** When each variable of the world's scopes was defined. */
  readonly times = new Map<Variable, number>();
  /** The variables that a patch has renamed, once they are known. */
  renames: readonly Rename[] = [];

  constructor(
    world: World,
    levels: readonly Branch[],
    code: unknown,
    private readonly findProgram: ProgramFinder,
  ) {
    super(world, levels, code);
  }

  /** The origin of a text, if its literal is now at `pc`. It has no fillings if an interpolation is new. */
  originAt(fields: unknown, pc: number): Origin {
    const [place, scope, tags, hashes, values, facts] = asArray(fields);
    const { program } = asA(Place, place).source;
    expect(program.heights[pc] > 0 && (startsText(program.image.code[pc]) || isPhrase({ program, pc })), 'text');
    const old = asOptional(hashes, asArray)?.slice();
    const substitutions = placeholdersOf(program.templateAt(pc)).map((code): Substitution | undefined => {
      const former = this.renames.reduce((text, [was, is]) => text.replaceAll(is, was), code);
      // Interpolations with the same code take their values in order.
      const at = old?.findIndex((hash) => hash === hashString(code) || hash === hashString(former)) ?? -1;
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
    const [a, b, c, d, e] = fields;
    switch (tag) {
      case Tag.Program: {
        const program = c === undefined ? this.findProgram(asString(a), asString(b), d) : this.embedded(c);
        this.sources.push(new Source(program, b, d));
        return this.sources.at(-1);
      }
      case Tag.Routine: {
        if (a instanceof Source) return a.program.main;
        const place = asA(Place, a);
        const routine = place.source.program.routineFrom(place.find() ?? -1);
        if (!routine && place.statement && place.mayExist())
          place.refuse('a function or choice that it holds is gone, or cannot be told for sure');
        return routine ?? (b === undefined ? a : super.build(Tag.Excerpt, [b]));
      }
      case Tag.Closure:
      case Tag.Quote:
        return a instanceof Place ? gone(a.saved.scene) : super.build(tag, fields);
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
        else if (e) this.strayScopes.add(scope);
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
        return readNote(tag, fields) ?? super.build(tag, fields);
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

/** A *site* is code that has been through definitions: a paused call, a scope that is still seen, or a file's exports. */
import type { Statement } from '../../vm/code/debug-info.ts';
import { SymbolFlag } from '../../vm/code/instructions.ts';
import type { Routine } from '../../vm/code/program.ts';
import { EXPORTERS } from '../../vm/exec/variables.ts';
import type { World } from '../../vm/exec/world.ts';
import { exportScopeOf, type Scope } from '../../vm/values/scope.ts';
import { SHARED_OWNER, type Variable } from '../../vm/values/store.ts';
import { definitionsAbove, definitionsOf, endOfFile, hasFlag } from './definitions.ts';
import type { RestoredCall } from './frames.ts';
import { LandmarkKind } from './landmarks.ts';
import { readDefinition } from './notes.ts';
import { Place } from './places.ts';
import { OpenScopes } from './scopes.ts';
import { type DefinitionNote, SavedFile, type Source } from './statements.ts';

export interface Site {
  readonly routine: Routine;
  readonly place: Place;
  /** The definitions that the snapshot lists, and those that the code has now. */
  readonly saved: readonly DefinitionNote[];
  readonly present: readonly Definition[];
  /** The variables that it has of its own, outermost first, and where its exports go. */
  readonly variables: readonly Variable[];
  readonly exports: Scope;
  readonly locals?: OpenScopes['locals'];
  readonly call?: RestoredCall;
  /** Whether it is a file of which only the exports are left. */
  readonly hasEnded?: boolean;
}

export interface Definition {
  readonly statement: Statement;
  /** Where it runs, and where its variable is. */
  readonly scope: Scope;
  readonly holder: Scope;
  /** The slot of its variable, if that is on the stack. */
  readonly slot?: number;
  /** Set if it had run when the snapshot was taken. */
  note?: DefinitionNote;
}

export function siteOfCall(call: RestoredCall, notes?: unknown[]): Site {
  const { frame, place, open } = call;
  return { ...siteAt(frame.callee.routine, frame.pc, place, open, notes), call };
}

function siteAt(routine: Routine, pc: number, place: Place, open: OpenScopes, notes: unknown[] = []): Site {
  const { program } = routine;
  const { scopes, locals, loose, outer } = open;
  const present = definitionsAbove(routine, pc).map((statement): Definition => {
    const scope = scopes[program.layoutsAt(statement.start).length - 1] ?? outer;
    const local = [...locals.keys()].find(
      ({ start, name }) => start === statement.end && program.string(name) === statement.name,
    );
    return local
      ? { statement, scope, holder: locals.get(local)!, slot: local.slot }
      : definitionIn(scope, routine, statement);
  });
  const variables = [...loose, ...[...scopes, ...locals.values()].flatMap((scope) => scope.variables())];
  return {
    routine,
    place,
    saved: notes.map(readDefinition),
    present,
    variables,
    exports: exportScopeOf(outer),
    locals,
  };
}

/** A scope that only functions and texts still see. */
export function siteOfScope(scope: Scope, place: Place, notes: unknown[] = []): Site {
  const routine = scope.layout.routine!;
  const present = definitionsOf(scope.layout).map((statement) => definitionIn(scope, routine, statement));
  const variables = scope.variables();
  return { routine, place, saved: notes.map(readDefinition), present, variables, exports: exportScopeOf(scope) };
}

/** A file that has ended, and left only exported data behind. Its other variables are made anew, for those to use. */
export function siteOfExports(world: World, exports: Scope, source: Source, notes: unknown[]): Site {
  const { program } = source;
  const { main } = program;
  const end = endOfFile(program);
  const open = new OpenScopes(exports === world.exports ? world.globals : exports, [], main, end, exports.owner);
  const saved = { pc: 0, kind: LandmarkKind.Any, scene: '', ordinal: 0, digest: 0, traits: [], guards: [] };
  const place = new Place(source, { ...saved, statement: new SavedFile(source) });
  return { ...siteAt(main, end, place, open, notes), hasEnded: true };
}

/** Lets the next snapshot know where the exports came from. */
export function noteExporters({ present, exports, routine }: Site): void {
  for (const { holder, statement } of present) {
    const variable = holder === exports ? holder.own(statement.name) : undefined;
    // A variable of the library, to which an export adds a variant, is shared by every world.
    if (variable && variable.owner !== SHARED_OWNER) EXPORTERS.set(variable, routine.program);
  }
}

function definitionIn(scope: Scope, { program }: Routine, statement: Statement): Definition {
  return { statement, scope, holder: hasFlag(program, statement, SymbolFlag.Exported) ? exportScopeOf(scope) : scope };
}

/** Values for the game's names. A definition cannot supply them, since the old story is already compiled. */
import { compile, createState, type State } from '../../index.ts';
import { hostName, parseHostDeclaration } from '../shared/host-declarations.ts';
import type { Answers } from '../shared/stand-ins.ts';

/** `codes` maps a declaration to the code for its value. Throws a `CompileError` or `ScriptError` for faulty code. */
export function answersOf(codes: Readonly<Record<string, string>>, seed: number): Answers {
  const answers = new Map<string, (root: State) => unknown>();
  for (const [declaration, code] of Object.entries(codes)) {
    const program = compile(code, { file: `--stand-in ${hostName(declaration)}` });
    const evaluate = (root: State): unknown => root.toJS(root.eval(program));
    const value = evaluate(createState({ seed, print: () => {} }));
    // A variable is defined before the search begins to vary the dice, so it has one value throughout.
    answers.set(hostName(declaration), parseHostDeclaration(declaration)?.signature ? evaluate : () => value);
  }
  return answers;
}

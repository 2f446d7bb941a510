/** Cuts one routine out of its program, so that a saved function carries its own code and no other. */
import { blockId, openingId } from '../../vm/code/block-ids.ts';
import { packStrings, writeImage } from '../../vm/code/bytecode.ts';
import { INSTRUCTIONS, Op, Operand, popsAt, RoutineKind } from '../../vm/code/instructions.ts';
import { type Local, packLocals, packScene } from '../../vm/code/debug-info.ts';
import { Pool } from '../../vm/base/pool.ts';
import { packPositions, type SourcePosition } from '../../vm/code/positions.ts';
import type { Routine } from '../../vm/code/program.ts';

/** The bytecode of a program whose first routine is this one. The block of its line comes along. */
export function excerpt(routine: Routine): Uint8Array {
  const { program } = routine;
  const { image, debugInfo } = program;
  const strings = new Pool<string>();
  const [numbers, names, signatures] = [new Pool<number>(), new Pool<number>(), new Pool<number>()];
  const pools: Partial<Record<Operand, Pool<number>>> = {
    [Operand.Number]: numbers,
    [Operand.Names]: names,
    [Operand.Signature]: signatures,
  };
  // The file itself never runs, but it must pass the verifier: these stand for the operands and the result.
  const code = new Array<number>(popsAt(image.code, routine.start) + 1).fill(Op.Nil);
  const positions: SourcePosition[] = [];
  const locals: Local[] = [];

  const ids = new Set<string | undefined>();

  function copy({ start, end }: Routine): void {
    for (const block of program.blocks) {
      if (block.start >= start && block.start < end) ids.add(blockId(block)).add(openingId(block));
    }
    const shift = code.length - start;
    program.scan(start, end, (op, pc) => {
      const position = program.positionAt(pc);
      if (pc === start || position.pc === pc) positions.push({ ...position, pc: pc + shift });
      ids.add(debugInfo.texts().get(pc)?.id);
      code.push(op);
      INSTRUCTIONS[op].operands.forEach((operand, i) => {
        const word = image.code[pc + 1 + i];
        if (operand >= Operand.Forward) code.push(word < start ? 0 : word + shift);
        else if (operand === Operand.String || operand === Operand.Link)
          code.push(strings.indexOf(program.string(word)));
        else code.push(pools[operand]?.indexOf(word) ?? word);
      });
    });
    for (const local of debugInfo.locals) {
      if (local.start > start && local.start < end)
        locals.push({ ...local, start: local.start + shift, end: local.end + shift });
    }
  }

  copy(routine);
  const block = routine.kind === RoutineKind.Block ? undefined : program.blockAt(routine.entry);
  if (block && block.start >= routine.end) copy(block);
  code.push(Op.Return, 0);

  // Naming the scene keeps the ids of its lines.
  const scene = strings.indexOf(debugInfo.sceneOf(debugInfo.statementAt(routine.start)));
  const packedLocals = packLocals(
    locals.map((local) => ({ ...local, name: strings.indexOf(program.string(local.name)) })),
  );
  return writeImage({
    file: image.file,
    code,
    ...packStrings(strings.items),
    numbers: numbers.items.map((index) => image.numbers[index]),
    names: names.items.map((index) => image.names[index]),
    signatures: signatures.items.map((index) => image.signatures[index]),
    inlined: [],
    positions: packPositions(positions),
    statements: packScene(code.length, scene),
    locals: packedLocals,
    locale: image.locale,
    renamedIds: image.renamedIds?.filter(([, id]) => ids.has(id)),
  });
}

/** The table that maps addresses to source lines and columns. */
import { lastAtMost } from '../base/search.ts';
import { packVarints, unpackVarints, unzigzag, zigzag } from '../base/varints.ts';

/** The position of the instructions from `pc` up to the next entry. */
export interface SourcePosition {
  readonly pc: number;
  readonly line: number;
  readonly column: number;
}

// An entry is two varints, usually a byte each: the address delta with the line delta in its two low bits, and the
// column. A line delta other than 0, 1 or 2 is marked `FAR`, and is written as a third varint between the two.
const FAR = 3;

const START: SourcePosition = { pc: 0, line: 1, column: 1 };

export function packPositions(positions: readonly SourcePosition[]): Uint8Array {
  const numbers: number[] = [];
  let last = START;
  for (const position of positions) {
    const lines = position.line - last.line;
    const isNear = lines >= 0 && lines < FAR;
    numbers.push((position.pc - last.pc) * 4 + (isNear ? lines : FAR));
    if (!isNear) numbers.push(zigzag(lines));
    numbers.push(position.column);
    last = position;
  }
  return packVarints(numbers);
}

export function unpackPositions(bytes: Uint8Array): SourcePosition[] {
  const numbers = unpackVarints(bytes);
  const positions = [START];
  for (let at = 0, pc = 0, line = 1; at < numbers.length;) {
    const step = numbers[at++];
    pc += step >> 2;
    line += (step & FAR) === FAR ? unzigzag(numbers[at++]) : step & FAR;
    positions.push({ pc, line, column: numbers[at++] ?? 1 });
  }
  return positions;
}

export function findPosition(positions: readonly SourcePosition[], pc: number): SourcePosition {
  return lastAtMost(positions, (position) => position.pc, pc) ?? START;
}

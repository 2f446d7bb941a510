/** Whole numbers from 0 to 2^31 - 1, seven bits to a byte, low bits first. */

export function packVarints(numbers: readonly number[] | Int32Array): Uint8Array {
  const bytes = new Uint8Array(numbers.length * 5);
  let length = 0;
  for (let rest of numbers) {
    for (; rest > 127; rest >>>= 7) bytes[length++] = rest | 128;
    bytes[length++] = rest;
  }
  return bytes.slice(0, length);
}

export function unpackVarints(bytes: Uint8Array): Int32Array {
  const numbers = new Int32Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    let byte = bytes[at++];
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[at++];
      value |= (byte & 127) << shift;
    }
    numbers[count++] = value & 0x7fffffff;
  }
  return numbers.subarray(0, count);
}

/** Folds the sign into the lowest bit, so that small negative numbers stay short. */
export function zigzag(value: number): number {
  return (value << 1) ^ (value >> 31);
}

export function unzigzag(value: number): number {
  return (value >>> 1) ^ -(value & 1);
}

/** Ways to alter a file. Each repairs the checksum, so that the reader behind it is what is tested. */
import { HEADER_SIZE, magicOf, seal } from '../../../vm/base/envelope.ts';
import { checksum } from '../../../vm/base/hash.ts';
import { unpack } from '../../../vm/base/message-pack.ts';

type Random = (below: number) => number;

const ODD_VALUES = [null, undefined, true, false, 0, 1, -1, 0.5, NaN, 2 ** 31 - 1, 2 ** 53, '', '__proto__', [], [[]]];

function alterRaw(bytes: Uint8Array, random: Random): Uint8Array {
  const all = [...bytes];
  const at = random(all.length);
  const from = random(all.length);
  [
    () => (all[at] = random(256)),
    () => (all[at] = all[from]),
    () => (all[at] ^= 1 << random(8)),
    () => (all[at] += random(2) ? 1 : -1),
    () => all.splice(at, 1 + random(4)),
    () => all.splice(at, 0, ...all.slice(from, from + 1 + random(8))),
    () => all.splice(at, 1, 255, 255, 255, 127),
  ][random(7)]();
  return Uint8Array.from(all);
}

export function alterBytes(file: Uint8Array, random: Random): Uint8Array {
  const body = alterRaw(file.subarray(HEADER_SIZE), random);
  const altered = Buffer.concat([file.subarray(0, HEADER_SIZE), body]);
  altered.writeInt32LE(checksum(body), HEADER_SIZE - 4);
  return altered;
}

export function alterDocument(file: Uint8Array, random: Random): Uint8Array {
  const document = unpack(file.subarray(HEADER_SIZE)) as unknown[];
  const places: [list: unknown[], index: number][] = [];
  const visit = (list: unknown[]) =>
    list.forEach((item, index) => {
      // A table of bytes holds many numbers, and so deserves more than one chance.
      const weight = item instanceof Uint8Array ? Math.ceil(item.length / 8) : 1;
      places.push(...Array(weight).fill([list, index]));
      if (Array.isArray(item)) visit(item);
    });
  visit(document);

  for (let left = 1 + random(2); left > 0; left--) {
    const [list, at] = places[random(places.length)];
    const [donor, from] = places[random(places.length)];
    const item = list[at];
    const way = random(6);
    if (item instanceof Uint8Array && way > 0) {
      list[at] = magicOf(item) === 'ANSC' ? alterDocument(item, random) : alterRaw(item, random);
    } else if (typeof item === 'number' && way > 2) list[at] = way > 3 ? item + random(7) - 3 : random(item + 2);
    else if (way === 0) list[at] = structuredClone(ODD_VALUES[random(ODD_VALUES.length)]);
    else if (way === 1) list.splice(at, 1);
    else list.splice(at, way % 2, structuredClone(donor[from]));
  }
  return seal({ magic: magicOf(file) as 'ANSC', version: 1, Error }, document);
}

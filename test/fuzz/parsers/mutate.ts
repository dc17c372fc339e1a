// Seeded damage to bytes and to text.
import type { Random } from '../random.js';

/** Mostly one, so that most of the input stays valid and the damage is reached. */
const EDIT_COUNTS = [1, 1, 1, 1, 2, 2, 3, 6];

/** The edges of bytes, of 32-bit lengths in both byte orders, and of variable-length integers. */
const EDGES = '00 01 7f 80 ff ffffff7f ffffffff 00000080 7fffffff 00000000 ffff03 ffffff3f feffffff07 ffffffff0f'
  .split(' ')
  .map((hex) => Buffer.from(hex, 'hex'));

/** Most edits keep the length, since any other moves everything that an offset points to. */
export function mutateBytes(original: Buffer, random: Random): Buffer {
  let bytes = Buffer.from(original);
  for (let left = random.pick(EDIT_COUNTS); left > 0; left--) {
    const [at, other, kind] = [random.below(bytes.length), random.below(bytes.length), random.below(20)];
    const stretch = bytes.subarray(other, other + 1 + random.below(16));
    if (kind < 4) bytes[at] ^= 1 << random.below(8);
    else if (kind < 7) bytes[at] += random.pick([-2, -1, 1, 2]);
    else if (kind < 10) bytes[at] = random.below(256);
    else if (kind < 15) random.pick(EDGES).copy(bytes, at);
    else if (kind < 17) stretch.copy(bytes, at);
    else if (kind < 19) bytes = Buffer.concat([bytes.subarray(0, at), random.pick(EDGES), bytes.subarray(at + 1)]);
    else
      bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(random.pick([at + stretch.length, bytes.length]))]);
  }
  return bytes;
}

const AWKWARD = [
  ...'\0\n\r\t \\\'"`é\u{1f525}\u0130\u2028\ufeff\ud800',
  ...'0 -1 99 2147483647 2147483648 9223372036854775808 1e999 1e-999999999 __proto__ constructor'.split(' '),
  '9'.repeat(400),
];

/** A piece that takes the place of one of its own sort often leaves the syntax valid. */
const sortOf = (piece = ''): number => [/^\d/, /^[A-Z]/, /^\w/].findIndex((start) => start.test(piece));

/** Edits by words and by characters. `vocabulary` has the pieces that mean something to the parser. */
export function mutateText(original: string, vocabulary: readonly string[], random: Random): string {
  const pieces = random.chance(1 / 3) ? [...original] : (original.match(/\w+|\W/gu) ?? []);
  for (let left = random.pick(EDIT_COUNTS); left > 0; left--) {
    const [at, other, kind] = [random.below(pieces.length + 1), random.below(pieces.length), random.below(12)];
    const stretch = pieces.slice(other, other + 1 + random.below(6));
    if (kind < 3)
      pieces[other] =
        random.several(8, 8, () => random.pick(vocabulary)).find((each) => sortOf(each) === sortOf(pieces[other])) ??
        '';
    else if (kind < 5) pieces.splice(at, random.below(2), random.pick(vocabulary));
    else if (kind < 7) pieces.splice(at, random.below(2), random.pick(AWKWARD));
    else if (kind < 9) pieces.splice(at, random.pick([1, 1, 2, 5, pieces.length]));
    else if (kind < 11) pieces.splice(at, random.below(3), ...stretch);
    else
      pieces.splice(
        other,
        0,
        stretch
          .join('')
          .slice(0, 20)
          .repeat(random.pick([2, 2, 3, 5, 20, 150])),
      );
  }
  return pieces.join('');
}

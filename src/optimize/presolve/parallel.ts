// Finds rows, or columns, that are multiples of each other.
import { scramble } from '../../ordering/hash';
import { END, type Lines } from './linked-matrix';
import { NOISE } from './rounding';

/** A line is compared with no more than this many others of its hash. */
const MOST_COMPARISONS = 8;

/** A hash that depends on neither the order of the entries nor a common factor. */
function hashOf({ first, next, across }: Lines, value: Float64Array, line: number): number {
  let lead = first[line];
  for (let e = next[lead]; e !== END; e = next[e]) if (across[e] < across[lead]) lead = e;
  const scale = 1048573.3 / value[lead];
  let hash = 0;
  for (let e = first[line]; e !== END; e = next[e])
    hash = (hash + scramble(Math.imul(across[e] + 1, 0x61c88647) + ((value[e] * scale) | 0))) | 0;
  return hash;
}

/** The factor that takes line `base` to `line`, which is as long, or 0 if there is none. `dense` is all zero. */
function ratioOf(
  { first, next, across }: Lines,
  value: Float64Array,
  line: number,
  base: number,
  dense: Float64Array,
): number {
  for (let e = first[base]; e !== END; e = next[e]) dense[across[e]] = value[e];
  let ratio = value[first[line]] / dense[across[first[line]]];
  for (let e = first[line]; e !== END && ratio !== 0; e = next[e])
    if (!(Math.abs(value[e] - ratio * dense[across[e]]) <= NOISE * Math.abs(value[e]))) ratio = 0;
  for (let e = first[base]; e !== END; e = next[e]) dense[across[e]] = 0;
  return ratio;
}

/** Offers `merge` each candidate with the earlier ones of which it is `ratio` times. `merge` may remove either. */
export function forParallelLines(
  lines: Lines,
  crossing: Lines,
  value: Float64Array,
  isCandidate: (line: number) => boolean,
  merge: (line: number, base: number, ratio: number) => void,
): void {
  const { count, length, isRemoved } = lines;
  const mask = 2 ** (32 - Math.clz32(count)) - 1;
  const latest = new Int32Array(mask + 1).fill(END);
  const [earlier, hashes, dense] = [new Int32Array(count), new Int32Array(count), new Float64Array(crossing.count)];
  for (let line = 0; line < count; line++) {
    if (length[line] === 0 || !isCandidate(line)) continue;
    const hash = (hashes[line] = hashOf(lines, value, line));
    let base = latest[hash & mask];
    for (let tries = 0; base !== END && tries < MOST_COMPARISONS && !isRemoved[line]; tries++, base = earlier[base]) {
      if (hashes[base] !== hash || length[base] !== length[line] || !isCandidate(line)) continue;
      const ratio = ratioOf(lines, value, line, base, dense);
      if (ratio !== 0) merge(line, base, ratio);
    }
    if (isRemoved[line]) continue;
    earlier[line] = latest[hash & mask];
    latest[hash & mask] = line;
  }
}

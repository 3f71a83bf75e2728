// What a file may ask of a reader. The defaults refuse only claims that are out of all proportion to the file.
import type { OptionRules } from '../contract/control';
import { checkOptions } from '../contract/options';
import { LARGEST_COUNT } from '../matrix/shape';

/** Limits on a file that is read. One that is given holds as it stands, and `Infinity` lifts it. */
export interface ReadLimits {
  /** The most rows, and the most columns. By default 50 million, or twice the entries if that is more. */
  maxOrder?: number;
  /**
   * The most entries. By default 2^31 - 2 that the file lists; of those that it only implies, as a pattern of elements
   * does, 50 million, or 100 for each that it lists if that is more.
   */
  maxEntries?: number;
  /** The most bytes in a line. By default 4 MiB. */
  maxLineLength?: number;
  /** The most bytes that gzip data may unpack to. By default 12 MiB, and 100 more for each packed byte. */
  maxUnpackedBytes?: number;
}

export const LIMIT_RULES: OptionRules<ReadLimits> = {
  maxOrder: { type: 'number', min: 0 },
  maxEntries: { type: 'number', min: 0 },
  maxLineLength: { type: 'number', min: 1 },
  maxUnpackedBytes: { type: 'number', min: 0 },
};

export const LONGEST_LINE = 1 << 22;
/** Sizes up to this are taken on trust. */
const MODEST_COUNT = 50_000_000;
/** Read within a second and 200 MB, whatever it holds. */
const MODEST_BYTES = 12 * 2 ** 20;
/** Sparse matrix files shrink by a factor of 2 to 30, and a bomb by 1,000. */
const PLAUSIBLE_RATIO = 100;
const MODEST_DENSE_TOTAL = 100_000_000;
const MODEST_SPARSE_TOTAL = 4_000_000;
/** Two numbers in full precision, with their blanks. */
const BYTES_OF_AN_ENTRY = 52;

/** The limits that a caller gave. A number is the index that `paths.map(readMatrix)` passes. */
export function checkLimits(given: unknown): ReadLimits {
  return typeof given === 'number' ? {} : checkOptions(given ?? {}, LIMIT_RULES, 'limits');
}

/** The words for something that exceeds a limit. */
export function pastLimit(what: string, key: keyof ReadLimits, limit: number): string {
  return `${what}, past the limit of ${limit}. If the file is sound, raise ${key} (in the command, --limit ${key}=N).`;
}

/** Why a matrix of this size is refused, if it is. */
export function sizeExcess(limits: ReadLimits, m: number, n: number, entries: number): string | undefined {
  const { maxOrder = Math.max(MODEST_COUNT, 2 * entries), maxEntries = LARGEST_COUNT } = limits;
  if (Math.max(m, n) > maxOrder) return pastLimit(`The matrix is ${m} x ${n}`, 'maxOrder', maxOrder);
  return entries > maxEntries ? pastLimit(`The matrix has ${entries} entries`, 'maxEntries', maxEntries) : undefined;
}

/** The same where `listed` numbers of the file stand for `implied` entries in memory. */
export function impliedExcess(limits: ReadLimits, what: string, implied: number, listed: number): string | undefined {
  const { maxEntries = Math.max(MODEST_COUNT, PLAUSIBLE_RATIO * listed) } = limits;
  return implied > maxEntries ? pastLimit(`The ${what} fill ${implied} entries`, 'maxEntries', maxEntries) : undefined;
}

/** The same for gzip data so far, of which `excused` bytes may shrink by any factor. */
export function unpackedExcess(
  limits: ReadLimits,
  unpacked: number,
  packed: number,
  excused: number,
): string | undefined {
  const { maxUnpackedBytes: most = MODEST_BYTES + PLAUSIBLE_RATIO * packed + excused } = limits;
  if (unpacked <= most) return undefined;
  return pastLimit(`The first ${packed} bytes of gzip data unpack to ${unpacked}`, 'maxUnpackedBytes', most);
}

/** Entries may be all alike, dense ones above all. So where their `total` is modest, those read excuse their bytes. */
export function excusedBytes(count: number, total: number, isDense: boolean): number {
  return total <= (isDense ? MODEST_DENSE_TOTAL : MODEST_SPARSE_TOTAL) ? BYTES_OF_AN_ENTRY * count : 0;
}

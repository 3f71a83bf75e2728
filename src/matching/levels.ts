/**
 * The top 16 bits of a number, less its sign, are its logarithm to within a tenth of an octave. Matching on these
 * levels is exact in integers, needs no Math.log, and is as fine as scaling by powers of two can use.
 */
export const LEVELS_PER_OCTAVE = 16;
export const LEVEL_OF_ONE = 1023 * LEVELS_PER_OCTAVE;
/** The level of zero, which cannot be matched. */
export const NO_LEVEL = 0;

/** Writes the level of each `width`-wide value. */
export function measureLevels(val: Float64Array, width: number, levels: Uint16Array): void {
  const quarters = new Uint16Array(val.buffer, val.byteOffset, 4 * val.length);
  if (width === 1) for (let k = 0; k < levels.length; k++) levels[k] = quarters[4 * k + 3] & 0x7fff;
  else
    for (let k = 0; k < levels.length; k++)
      levels[k] = Math.max(quarters[8 * k + 3] & 0x7fff, quarters[8 * k + 7] & 0x7fff);
}

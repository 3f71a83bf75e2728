// Rounds a decimal number to the nearest double in double-double arithmetic (Dekker, 1971), or says that it cannot.

/** The powers of ten that doubles hold exactly. */
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** Within this, no product below overflows or loses bits to underflow. */
const LARGEST_EXPONENT = 270;
const SPLITTER = 2 ** 27 + 1;
/** Well above the relative error of the sum below, which the digits beyond the 30th and rounding keep under 2^-95. */
const UNCERTAINTY = 2 ** -90;

/** Each power of ten as the nearest double and the remainder, computed when first needed. */
const powers = new Float64Array(2 * (2 * LARGEST_EXPONENT + 1));

function computePower(exponent: number, at: number): void {
  const shift = Math.max(0, Math.ceil(120 - exponent * Math.log2(10)));
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent >= 0 ? power << BigInt(shift) : (1n << BigInt(shift)) / power;
  const [nearest, scale] = [Number(scaled), Number(1n << BigInt(shift))];
  powers[at] = nearest / scale;
  powers[at + 1] = Number(scaled - BigInt(nearest)) / scale;
}

/**
 * The double nearest to `(head + fraction) * 10 ** exponent`, where `head` holds up to 15 digits and `fraction`, below
 * 1, any that follow the 15th. NaN near a tie or the ends of the range, which need exact arithmetic.
 */
export function nearestDouble(head: number, fraction: number, exponent: number): number {
  // Two exact operands and one rounding (Clinger, 1990).
  if (fraction === 0 && exponent >= -22 && exponent <= 22) {
    return exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  }
  if (exponent < -LARGEST_EXPONENT || exponent > LARGEST_EXPONENT) return NaN;
  const at = 2 * (exponent + LARGEST_EXPONENT);
  if (powers[at] === 0) computePower(exponent, at);
  const power = powers[at];
  const product = head * power;
  const headHigh = SPLITTER * head - (SPLITTER * head - head);
  const powerHigh = SPLITTER * power - (SPLITTER * power - power);
  const headLow = head - headHigh;
  const powerLow = power - powerHigh;
  const productError = headHigh * powerHigh - product + headHigh * powerLow + headLow * powerHigh + headLow * powerLow;
  const rest = productError + head * powers[at + 1] + fraction * power;
  const margin = product * UNCERTAINTY;
  const above = product + (rest + margin);
  return above === product + (rest - margin) ? above : NaN;
}

import type { Determinant, PivotOrder } from '../contract/backend';
import { modulus } from '../matrix/arrays';
import { determinantOfPivots } from './block-diagonal';

/** 1 for an even permutation, -1 for an odd one. */
export function permutationSign(permutation: Int32Array): number {
  const seen = new Uint8Array(permutation.length);
  let sign = 1;
  for (let start = 0; start < permutation.length; start++) {
    if (seen[start]) continue;
    for (let at = permutation[start]; at !== start; at = permutation[at]) {
      seen[at] = 1;
      sign = -sign;
    }
  }
  return sign;
}

/** `sign` times the determinant of a complex symmetric D of full rank. */
export function determinantOfComplexPivots(d: Float64Array, sign = 1): Determinant {
  let logAbs = 0;
  // The direction is kept as a unit number: a sum of angles would lose accuracy as it grew.
  let [re, im] = [sign, 0];
  for (let at = 0; at < d.length; at += 4) {
    let [factorRe, factorIm] = [d[at], d[at + 1]];
    const coupling = modulus(d[at + 2], d[at + 3]);
    if (coupling > 0) {
      const [aRe, aIm, bRe, bIm, cRe, cIm] = d.subarray(at, at + 6).map((part) => part / coupling);
      factorRe = aRe * cRe - aIm * cIm - (bRe * bRe - bIm * bIm);
      factorIm = aRe * cIm + aIm * cRe - 2 * bRe * bIm;
      logAbs += 2 * Math.log(coupling);
      at += 4;
    }
    const size = modulus(factorRe, factorIm);
    logAbs += Math.log(size);
    [re, im] = [(re * factorRe - im * factorIm) / size, (re * factorIm + im * factorRe) / size];
  }
  return { sign: 1, logAbs, phase: Math.atan2(im, re) };
}

/** The determinant of a nonsingular matrix from the D of its L D U, whose values are `width` numbers each. */
export function determinantOfLu(d: Float64Array, width: number, { rows, columns }: PivotOrder): Determinant {
  const exchanges = permutationSign(rows) * permutationSign(columns);
  if (width === 2) return determinantOfComplexPivots(d, exchanges);
  const { sign, logAbs } = determinantOfPivots(d);
  return { sign: sign * exchanges, logAbs };
}

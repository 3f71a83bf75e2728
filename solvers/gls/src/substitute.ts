import type { LuFactors } from 'sparsolve/internal';

/** Solves in place, block by block from the last. */
export function substitute(factors: LuFactors, work: Float64Array): void {
  const { blockStart, pivot, lowerStart, lowerIndex, lowerValue, upperStart, upperIndex, upperValue } = factors;
  for (let block = blockStart.length - 2; block >= 0; block--) {
    const first = blockStart[block];
    const end = blockStart[block + 1];
    for (let j = first; j < end; j++) {
      const known = work[j];
      for (let k = lowerStart[j], last = lowerStart[j + 1]; k < last; k++) work[lowerIndex[k]] -= lowerValue[k] * known;
    }
    for (let j = end - 1; j >= first; j--) {
      const known = (work[j] /= pivot[j]);
      for (let k = upperStart[j], last = upperStart[j + 1]; k < last; k++) work[upperIndex[k]] -= upperValue[k] * known;
    }
  }
}

/** Solves with the transpose in place, block by block from the first. */
export function substituteTransposed(factors: LuFactors, work: Float64Array): void {
  const { blockStart, pivot, lowerStart, lowerIndex, lowerValue, upperStart, upperIndex, upperValue } = factors;
  work.fill(0, pivot.length);
  for (let block = 0; block + 1 < blockStart.length; block++) {
    const first = blockStart[block];
    const end = blockStart[block + 1];
    for (let j = first; j < end; j++) {
      let rest = work[j];
      for (let k = upperStart[j], last = upperStart[j + 1]; k < last; k++) rest -= upperValue[k] * work[upperIndex[k]];
      work[j] = rest / pivot[j];
    }
    for (let j = end - 1; j >= first; j--) {
      let rest = work[j];
      for (let k = lowerStart[j], last = lowerStart[j + 1]; k < last; k++) rest -= lowerValue[k] * work[lowerIndex[k]];
      work[j] = rest;
    }
  }
}

import { NONE } from '../ordering/graph';
import type { Grouping } from '../ordering/quotient';
import { LEVELS_PER_OCTAVE } from './levels';
import type { WeightedMatching } from './weighted';

/** A scaled diagonal entry of 1/16 or more is a likely pivot by itself, and needs no partner. */
const WEAK = 4 * LEVELS_PER_OCTAVE;

/**
 * Cuts the cycles of a symmetric matrix's matching into pairs, which make good 2 x 2 pivots where the diagonal is weak
 * (Duff and Pralet, 2005). With one zero on its diagonal a pair is a tile pivot, and with two an oxo pivot.
 */
export function matchedPairs(matching: WeightedMatching): Grouping {
  const { rowOfColumn, columnOfRow } = matching;
  const n = rowOfColumn.length;
  const deficit = new Float64Array(n);
  for (let j = 0; j < n; j++) deficit[j] = matching.diagonalDeficit(j);
  const partner = new Int32Array(n).fill(NONE);
  const seen = new Uint8Array(n);
  const path = new Int32Array(n);

  const pairUp = (first: number, isCycle: boolean): void => {
    let length = 0;
    let strongest = 0;
    for (let j = first; j !== NONE && !seen[j]; j = rowOfColumn[j]) {
      seen[j] = 1;
      path[length] = j;
      if (deficit[j] < deficit[path[strongest]] && (isCycle || length % 2 === 0)) strongest = length;
      length++;
    }
    // An odd one out must stand alone, so it is the one with the best diagonal.
    const from = length % 2 === 1 ? strongest + 1 : 0;
    for (let step = 0; step + 1 < length; step += 2) {
      const a = path[(from + step) % length];
      const b = path[(from + step + 1) % length];
      if (deficit[a] > WEAK || deficit[b] > WEAK) partner[(partner[a] = b)] = a;
    }
  };
  // A singular matrix leaves open paths, which are walked from their ends.
  for (let j = 0; j < n; j++) if (columnOfRow[j] === NONE) pairUp(j, false);
  for (let j = 0; j < n; j++) if (!seen[j]) pairUp(j, true);

  const start = new Int32Array(n + 1);
  const members = new Int32Array(n);
  let groups = 0;
  for (let j = 0, size = 0; j < n; j++) {
    const other = partner[j];
    if (other !== NONE && other < j) continue;
    // The stronger diagonal leads: if it is a pivot by itself, it fills in the other.
    const otherLeads = other !== NONE && deficit[other] < deficit[j];
    members[size++] = otherLeads ? other : j;
    if (other !== NONE) members[size++] = otherLeads ? j : other;
    start[++groups] = size;
  }
  return { start: start.subarray(0, groups + 1), members };
}

import type { Inform } from '../../contract/inform';

/** What a perturbation, by matrix row, comes to. `rows` gives the row of each pivot. */
export function describePerturbation(
  perturbation: Float64Array,
  rows: Int32Array,
  indexBase: number,
): Pick<Inform, 'modifiedPivots' | 'firstModifiedPivot' | 'largestModifiedPivot'> {
  const first = rows.findIndex((row) => perturbation[row] !== 0);
  return {
    modifiedPivots: perturbation.reduce((count, change) => count + (change === 0 ? 0 : 1), 0),
    firstModifiedPivot: first < 0 ? undefined : first + indexBase,
    largestModifiedPivot: perturbation.reduce((most, change) => Math.max(most, Math.abs(change)), 0),
  };
}

/** How often one pivot of a real, diagonal D differs in sign from the one before. */
export function countSignChanges(d: Float64Array): number {
  let changes = 0;
  for (let at = 2; at < d.length; at += 2) if (d[at] * Math.sign(d[at - 2]) < 0) changes++;
  return changes;
}

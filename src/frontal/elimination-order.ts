import type { PivotOrder } from '../contract/backend';
import type { Fronts } from '../contract/fronts';
import type { Field } from '../matrix/types';
import { realPivots, zeroPivotsLast } from './block-diagonal';

/** The matrix row of each pivot of a side, in the order of elimination; and where each node's pivots start. */
export function eliminationOrder(fronts: Fronts, side = 0): { rows: Int32Array; start: Int32Array } {
  const { n, nodeCount } = fronts.tree;
  const rows = new Int32Array(n);
  const start = new Int32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    const block = fronts.block(node, side);
    for (let k = 0; k < block.columns; k++) rows[start[node] + k] = block.rows[k];
    start[node + 1] = start[node] + block.columns;
  }
  return { rows, start };
}

/** The order of elimination, with the zero pivots moved to its end. */
export function pivotOrderOf(fronts: Fronts, field: Field): PivotOrder {
  const { rows } = eliminationOrder(fronts);
  const columns = fronts.sides === 1 ? rows : eliminationOrder(fronts, 1).rows;
  return zeroPivotsLast({ rows, columns }, realPivots(fronts.pivots(), field));
}

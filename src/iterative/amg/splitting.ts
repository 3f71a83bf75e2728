import { bytesOf } from '../../matrix/arrays';
import { transposePattern, type RowPattern } from '../rows';
import type { Space } from '../space';

/** What becomes of a point. An isolated one depends on no other, so that smoothing alone removes its error. */
export const enum Point {
  Undecided,
  Coarse,
  Fine,
  Isolated,
}

/** The words of a node in assembly/sparse/coarsen.ts. */
const NODE_WORDS = 4;

/** Ruge and Stuben's first pass, which gives each fine point a strong coarse neighbour. */
export function firstPass(strong: RowPattern, space: Space): Uint8Array {
  const { m, ptr, col } = strong;
  const { ptr: dependentStart, col: dependents } = transposePattern(strong, space);
  let heaviest = 0;
  for (let i = 0; i < m; i++) heaviest = Math.max(heaviest, 2 * (dependentStart[i + 1] - dependentStart[i]));
  const [nodes, kinds] = [space.ints(NODE_WORDS * (m + heaviest + 1)), space.ints(Math.ceil(m / 4))];
  space.kernels.splitPoints(
    m,
    ptr.byteOffset,
    col.byteOffset,
    dependentStart.byteOffset,
    dependents.byteOffset,
    nodes.byteOffset,
    heaviest,
    kinds.byteOffset,
  );
  const kind = bytesOf(kinds).slice(0, m);
  space.free(dependentStart, dependents, nodes, kinds);
  return kind;
}

/** The second pass adds coarse points, until each fine point's strong fine neighbours depend on one of its own. */
export function secondPass({ m, ptr, col }: RowPattern, kind: Uint8Array): void {
  const servesPoint = new Int32Array(m).fill(-1);
  for (let i = 0; i < m; i++) {
    if (kind[i] !== Point.Fine) continue;
    const end = ptr[i + 1];
    for (let k = ptr[i]; k < end; k++) if (kind[col[k]] === Point.Coarse) servesPoint[col[k]] = i;
    let promoted = -1;
    for (let k = ptr[i]; k < end && promoted !== i; k++) {
      const neighbour = col[k];
      if (kind[neighbour] !== Point.Fine) continue;
      let at = ptr[neighbour];
      const last = ptr[neighbour + 1];
      while (at < last && servesPoint[col[at]] !== i) at++;
      if (at < last) continue;
      // Where two neighbours lack one, promoting the point itself is cheaper.
      promoted = promoted < 0 ? neighbour : i;
      servesPoint[neighbour] = i;
    }
    if (promoted >= 0) kind[promoted] = Point.Coarse;
  }
}

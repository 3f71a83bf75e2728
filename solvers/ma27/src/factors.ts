import type { AssemblyTree } from 'sparsolve/internal';
import { triangle, type Front } from './front';
import { withRoom } from './grow';

/** L and D, node after node. Each front is built where its columns of L will stay, so they are never copied. */
export class Factors {
  readonly n: number;
  readonly nodeCount: number;
  /** Each node's columns of L, packed from the diagonal down. The diagonal's places are not read. */
  values = new Float64Array(0);
  /** The matrix rows of each node's front: its pivots, those that it delayed, then the rest. */
  rows = new Int32Array(0);
  /** For each pivot, its diagonal entry of D and the one below, which is zero unless it opens a 2 x 2 block. */
  readonly pivots: Float64Array;
  /** Where each node's values, rows and pivots start, then where the last one's end. */
  readonly valueStart: Float64Array;
  readonly rowStart: Int32Array;
  readonly pivotStart: Int32Array;
  private readonly forecastValues: number;
  private readonly forecastRows: number;

  constructor({ n, nodeCount, rowStart }: AssemblyTree, forecastEntries: number) {
    this.n = n;
    this.nodeCount = nodeCount;
    this.pivots = new Float64Array(2 * n);
    this.valueStart = new Float64Array(nodeCount + 1);
    this.rowStart = new Int32Array(nodeCount + 1);
    this.pivotStart = new Int32Array(nodeCount + 1);
    this.forecastValues = forecastEntries;
    this.forecastRows = n + rowStart[nodeCount];
  }

  /** Makes `front` a zero matrix of order `size`, after the factors of the nodes before this one. */
  open(node: number, size: number, front: Front): void {
    front.size = size;
    front.eliminated = 0;
    front.valueStart = this.valueStart[node];
    front.rowStart = this.rowStart[node];
    front.firstPivot = this.pivotStart[node];
    const end = front.valueStart + triangle(size);
    front.values = this.values = withRoom(this.values, Math.max(end, this.forecastValues));
    front.rows = this.rows = withRoom(this.rows, Math.max(front.rowStart + size, this.forecastRows));
    front.pivots = this.pivots;
    front.values.fill(0, front.valueStart, end);
  }

  /** Keeps the front's eliminated columns. The next front will overwrite the others. */
  close(node: number, front: Front): void {
    this.valueStart[node + 1] = front.column(front.eliminated) + front.eliminated;
    this.rowStart[node + 1] = front.rowStart + front.size;
    this.pivotStart[node + 1] = front.firstPivot + front.eliminated;
  }
}

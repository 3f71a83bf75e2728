import { ColumnBlock, triangle, withRoom, type AssemblyTree, type Fronts, type SavedFronts } from 'sparsolve/internal';
import { Front } from './front';

/** L and D, node after node. Each front is built where its columns of L will stay, so they are never copied. */
export class Factors implements Fronts {
  readonly sides = 1;
  readonly n: number;
  readonly nodeCount: number;
  /** Each node's columns of L, packed from the diagonal down. The diagonal's places are not read. */
  values = new Float64Array(0);
  /** The matrix rows of each node's front: its pivots, those that it delayed, then the rest. */
  rows = new Int32Array(0);
  /** For each pivot, its diagonal entry of D and the one below, which is zero unless it opens a 2 x 2 block. */
  readonly d: Float64Array;
  /** What was added to each row's diagonal; empty under a rule that adds nothing. */
  changes = new Float64Array(0);
  /** Where each node's values, rows and pivots start, then where the last one's end. */
  readonly valueStart: Float64Array;
  readonly rowStart: Int32Array;
  readonly pivotStart: Int32Array;
  private readonly cursor = new ColumnBlock(true);
  private readonly forecastValues: number;
  private readonly forecastRows: number;

  constructor(
    readonly tree: AssemblyTree,
    forecastEntries: number,
  ) {
    const { n, nodeCount, rowStart } = tree;
    this.n = n;
    this.nodeCount = nodeCount;
    this.d = new Float64Array(2 * n);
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
    front.pivots = this.d;
    front.values.fill(0, front.valueStart, end);
  }

  /** Keeps the front's eliminated columns. The next front will overwrite the others. */
  close(node: number, front: Front): void {
    this.valueStart[node + 1] = front.column(front.eliminated) + front.eliminated;
    this.rowStart[node + 1] = front.rowStart + front.size;
    this.pivotStart[node + 1] = front.firstPivot + front.eliminated;
  }

  pivots(): Float64Array {
    return this.d;
  }

  eliminated(): Int32Array {
    return this.pivotStart.subarray(1).map((end, node) => end - this.pivotStart[node]);
  }

  perturbation(): Float64Array | undefined {
    return this.changes.length > 0 ? this.changes.slice() : undefined;
  }

  block(node: number): ColumnBlock {
    const { cursor, rowStart, pivotStart, tree } = this;
    const size = rowStart[node + 1] - rowStart[node];
    cursor.shape(size, size - (tree.rowStart[node + 1] - tree.rowStart[node]), pivotStart[node + 1] - pivotStart[node]);
    for (let i = 0; i < size; i++) cursor.rows[i] = this.rows[rowStart[node] + i];
    cursor.values = this.values;
    cursor.start = this.valueStart[node];
    return cursor;
  }

  restore(saved: SavedFronts): void {
    const { order, rowStart, rows } = this.tree;
    const front = new Front();
    this.d.set(saved.pivots);
    for (let node = 0; node < this.nodeCount; node++) {
      this.open(node, saved.summed[node] + rowStart[node + 1] - rowStart[node], front);
      front.eliminated = saved.eliminated[node];
      this.close(node, front);
      const block = this.block(node);
      saved.readInto(block);
      for (let i = 0; i < block.size; i++)
        this.rows[front.rowStart + i] =
          i < block.summed ? block.rows[i] : order[rows[rowStart[node] + i - block.summed]];
    }
  }
}

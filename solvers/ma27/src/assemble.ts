import { triangle, withRoom, type AssemblyTree, type EntryMap } from 'sparsolve/internal';
import type { Factors } from './factors';
import { Front } from './front';

/**
 * Sums each front from the matrix and from its children's contributions, which in postorder are the top of a stack.
 * A front lists the variables that its children delayed, then its own pivots, then its other rows.
 */
export class Assembler {
  private readonly front = new Front();
  /** The contributions that wait for their parents, as packed triangles. */
  private stack = new Float64Array(0);
  private stackEnd = 0;
  /** The node behind each of them. */
  private readonly waiting: Int32Array;
  private waitingCount = 0;
  /** How many pivots each node passed to its parent. */
  private readonly delayed: Int32Array;
  /** The place in the front of each variable of one contribution. */
  private readonly places: Int32Array;

  constructor(
    private readonly tree: AssemblyTree,
    private readonly entries: EntryMap,
    private readonly factors: Factors,
  ) {
    this.waiting = new Int32Array(tree.nodeCount);
    this.delayed = new Int32Array(tree.nodeCount);
    this.places = new Int32Array(tree.n);
  }

  /** Forgets what an interrupted factorization left. */
  reset(): void {
    this.stackEnd = this.waitingCount = 0;
  }

  /** The node's front, which lasts until the next is assembled. */
  assemble(node: number, val: Float64Array): Front {
    const { front, waiting, delayed } = this;
    const { parent, pivotStart, rowStart } = this.tree;
    let firstChild = this.waitingCount;
    let inherited = 0;
    while (firstChild > 0 && parent[waiting[firstChild - 1]] === node) inherited += delayed[waiting[--firstChild]];
    front.summed = inherited + pivotStart[node + 1] - pivotStart[node];
    this.factors.open(node, front.summed + rowStart[node + 1] - rowStart[node], front);
    this.listOwnRows(node, inherited);
    this.addEntries(node, inherited, val);
    for (let place = 0; this.waitingCount > firstChild;) {
      const child = waiting[--this.waitingCount];
      this.popContribution(child, place, inherited);
      place += delayed[child];
    }
    return front;
  }

  /** Saves what is left of a front after its eliminations, for its parent. */
  stackContribution(node: number, { size, summed, eliminated, values }: Front): void {
    if (eliminated === size) return;
    const length = triangle(size - eliminated);
    const from = this.factors.valueStart[node + 1];
    const to = this.stackEnd;
    const stack = (this.stack = withRoom(this.stack, to + length));
    for (let k = 0; k < length; k++) stack[to + k] = values[from + k];
    this.stackEnd += length;
    this.delayed[node] = summed - eliminated;
    this.waiting[this.waitingCount++] = node;
  }

  private listOwnRows(node: number, inherited: number): void {
    const { order, pivotStart, rowStart, rows } = this.tree;
    const { front } = this;
    let at = front.rowStart + inherited;
    for (let variable = pivotStart[node]; variable < pivotStart[node + 1]; variable++)
      front.rows[at++] = order[variable];
    for (let k = rowStart[node]; k < rowStart[node + 1]; k++) front.rows[at++] = order[rows[k]];
  }

  private addEntries(node: number, inherited: number, val: Float64Array): void {
    const { start, source, place } = this.entries;
    const { pivotStart } = this.tree;
    const { front } = this;
    for (let variable = pivotStart[node], j = inherited; variable < pivotStart[node + 1]; variable++, j++) {
      const column = front.column(j) + inherited;
      for (let k = start[variable]; k < start[variable + 1]; k++)
        front.values[column + place[k]] += val[source[k] < 0 ? ~source[k] : source[k]];
    }
  }

  /** Adds the top contribution to the front, with the child's delayed variables from place `firstDelayed` on. */
  private popContribution(child: number, firstDelayed: number, inherited: number): void {
    const { front, factors, places, stack } = this;
    const { rowStart, rowInParent } = this.tree;
    const delayedRows = factors.rowStart[child] + factors.pivotStart[child + 1] - factors.pivotStart[child];
    let order = 0;
    for (; order < this.delayed[child]; order++) {
      places[order] = firstDelayed + order;
      front.rows[front.rowStart + firstDelayed + order] = factors.rows[delayedRows + order];
    }
    for (let k = rowStart[child]; k < rowStart[child + 1]; k++) places[order++] = inherited + rowInParent[k];

    // The places ascend, so the lower triangle lands in the lower triangle.
    const { values } = front;
    let from = (this.stackEnd -= triangle(order));
    for (let j = 0; j < order; j++) {
      const column = front.column(places[j]);
      for (let i = j; i < order; i++) values[column + places[i]] += stack[from++];
    }
  }
}

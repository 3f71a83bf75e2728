import { transposePattern, type RowPattern } from '../rows';

/** What becomes of a point. An isolated one depends on no other, so that smoothing alone removes its error. */
export const enum Point {
  Undecided,
  Coarse,
  Fine,
  Isolated,
}

/** The undecided points in a queue for each weight. Oldest first keeps the coarse points of a grid regular. */
class WeightQueues {
  /** Rings, each closed by a node of its own that follows the points. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly weight: Int32Array;
  private top = 0;

  constructor(
    private readonly points: number,
    heaviest: number,
  ) {
    this.next = new Int32Array(points + heaviest + 1);
    for (let node = points; node < this.next.length; node++) this.next[node] = node;
    this.previous = this.next.slice();
    this.weight = new Int32Array(points);
  }

  add(point: number, weight: number): void {
    const { next, previous } = this;
    const ring = this.points + weight;
    this.weight[point] = weight;
    next[(previous[point] = previous[ring])] = point;
    previous[(next[point] = ring)] = point;
    if (weight > this.top) this.top = weight;
  }

  remove(point: number): void {
    const { next, previous } = this;
    next[previous[point]] = next[point];
    previous[next[point]] = previous[point];
  }

  change(point: number, by: number): void {
    this.remove(point);
    this.add(point, this.weight[point] + by);
  }

  /** The first of the heaviest points, or -1. */
  heaviest(): number {
    while (this.top >= 0 && this.next[this.points + this.top] >= this.points) this.top--;
    return this.top < 0 ? -1 : this.next[this.points + this.top];
  }
}

/** Ruge and Stuben's first pass: the point that most others need becomes coarse, and those others fine. */
export function firstPass(strong: RowPattern): Uint8Array {
  const { m, ptr, col } = strong;
  const { ptr: dependentStart, col: dependents } = transposePattern(strong);
  const kind = new Uint8Array(m);
  let most = 0;
  for (let i = 0; i < m; i++) most = Math.max(most, dependentStart[i + 1] - dependentStart[i]);
  // An undecided dependent counts once, and a fine one twice.
  const queues = new WeightQueues(m, 2 * most);
  // Ties go to the last point at first, as in HSL_MI20's example.
  for (let i = m - 1; i >= 0; i--) {
    if (ptr[i] === ptr[i + 1]) kind[i] = Point.Isolated;
    else queues.add(i, dependentStart[i + 1] - dependentStart[i]);
  }
  const reweigh = (point: number, by: number): void => {
    for (let k = ptr[point], end = ptr[point + 1]; k < end; k++)
      if (kind[col[k]] === Point.Undecided) queues.change(col[k], by);
  };
  for (let point = queues.heaviest(); point >= 0; point = queues.heaviest()) {
    kind[point] = Point.Coarse;
    queues.remove(point);
    for (let k = dependentStart[point]; k < dependentStart[point + 1]; k++) {
      const dependent = dependents[k];
      if (kind[dependent] !== Point.Undecided) continue;
      kind[dependent] = Point.Fine;
      queues.remove(dependent);
      reweigh(dependent, 1);
    }
    reweigh(point, -1);
  }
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

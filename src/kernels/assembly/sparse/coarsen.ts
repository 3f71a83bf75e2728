// The choice of coarse points for classical multigrid (Ruge and Stuben, 1987).
import { intAt, setInt } from '../memory/ints';
import { realAt, setReal } from '../memory/reals';

/** Lists the entries whose sign is opposite to their row's diagonal, and whose size is `share` of the largest such. */
export function listStrong(
  m: i32,
  ptr: usize,
  col: usize,
  val: usize,
  diagonal: usize,
  share: f64,
  threshold: usize,
  starts: usize,
  strong: usize,
): void {
  setInt(starts, 0, 0);
  for (let i = 0, size = 0; i < m; i++) {
    const sign = -Math.sign(realAt(diagonal, i));
    const end = intAt(ptr, i + 1);
    let largest: f64 = 0;
    for (let k = intAt(ptr, i); k < end; k++) if (sign * realAt(val, k) > largest) largest = sign * realAt(val, k);
    const least = max(share * largest, f64.MIN_VALUE);
    setReal(threshold, i, least);
    for (let k = intAt(ptr, i); k < end; k++) if (sign * realAt(val, k) >= least) setInt(strong, size++, intAt(col, k));
    setInt(starts, i + 1, size);
  }
}

// As `Point` in src/iterative/amg/splitting.ts.
const UNDECIDED: u8 = 0;
const COARSE: u8 = 1;
const FINE: u8 = 2;
const ISOLATED: u8 = 3;

/** An undecided point in the ring of its weight, or the node that closes a ring. */
@unmanaged
class Node {
  next: Node;
  previous: Node;
  weight: i32;
  point: i32;
}

function nodeAt(nodes: usize, index: i32): Node {
  return changetype<Node>(nodes + ((<usize>index) << 4));
}

function leave(node: Node): void {
  node.previous.next = node.next;
  node.next.previous = node.previous;
}

/** Joins the end of a ring. Oldest first keeps the coarse points of a grid regular. */
function join(node: Node, rings: usize, weight: i32): void {
  const ring = nodeAt(rings, weight);
  node.weight = weight;
  node.previous = ring.previous;
  node.next = ring;
  ring.previous.next = node;
  ring.previous = node;
}

/** Changes the weights of the undecided points that `point` depends on, and gives the heaviest of them or `top`. */
function reweigh(point: i32, by: i32, ptr: usize, col: usize, kind: usize, nodes: usize, rings: usize, top: i32): i32 {
  for (let k = intAt(ptr, point), end = intAt(ptr, point + 1); k < end; k++) {
    if (load<u8>(kind + intAt(col, k)) != UNDECIDED) continue;
    const node = nodeAt(nodes, intAt(col, k));
    leave(node);
    join(node, rings, node.weight + by);
    top = max(top, node.weight);
  }
  return top;
}

/**
 * The first pass: the point that most others need becomes coarse, and those others fine. An undecided dependent weighs
 * 1 and a fine one 2. `nodes` has room for the points, then for the weights from 0 to `heaviest`.
 */
export function splitPoints(
  m: i32,
  ptr: usize,
  col: usize,
  dependentStart: usize,
  dependents: usize,
  nodes: usize,
  heaviest: i32,
  kind: usize,
): void {
  const rings = changetype<usize>(nodeAt(nodes, m));
  for (let weight = 0; weight <= heaviest; weight++) {
    const ring = nodeAt(rings, weight);
    ring.next = ring;
    ring.previous = ring;
  }
  // Ties go to the last point at first, as in HSL_MI20's example.
  for (let i = m - 1; i >= 0; i--) {
    const isIsolated = intAt(ptr, i) == intAt(ptr, i + 1);
    store<u8>(kind + i, isIsolated ? ISOLATED : UNDECIDED);
    nodeAt(nodes, i).point = i;
    if (!isIsolated) join(nodeAt(nodes, i), rings, intAt(dependentStart, i + 1) - intAt(dependentStart, i));
  }
  for (let top = heaviest; top >= 0;) {
    const first = nodeAt(rings, top).next;
    if (first == nodeAt(rings, top)) {
      top--;
      continue;
    }
    const point = first.point;
    store<u8>(kind + point, COARSE);
    leave(first);
    for (let k = intAt(dependentStart, point); k < intAt(dependentStart, point + 1); k++) {
      const dependent = intAt(dependents, k);
      if (load<u8>(kind + dependent) != UNDECIDED) continue;
      store<u8>(kind + dependent, FINE);
      leave(nodeAt(nodes, dependent));
      top = reweigh(dependent, 1, ptr, col, kind, nodes, rings, top);
    }
    top = reweigh(point, -1, ptr, col, kind, nodes, rings, top);
  }
}

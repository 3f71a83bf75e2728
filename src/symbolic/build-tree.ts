import { countsToStarts } from '../matrix/arrays';
import { NONE } from '../ordering/graph';
import type { Grouping, QuotientGraph } from '../ordering/quotient';
import { Scratch } from '../ordering/scratch';
import { amalgamate } from './amalgamate';
import type { AssemblyTree } from './assembly-tree';
import type { Forecast } from './forecast';
import { fillFrontRows } from './front-rows';
import { stackSavingPlaces } from './stack-order';
import { supernodes, type FrontForest } from './supernodes';

/**
 * The fronts for an order of the quotient graph, in matrix rows. A child with fewer than `nodeAmalgamation` pivots
 * merges into its parent more readily; 1 stores no zeros. The pivot order changes only in ways that add no other fill.
 */
export function buildAssemblyTree(quotient: QuotientGraph, forecast: Forecast, nodeAmalgamation: number): AssemblyTree {
  return Scratch.lend((scratch) => build(quotient, forecast, nodeAmalgamation, scratch));
}

function build(quotient: QuotientGraph, forecast: Forecast, nodeAmalgamation: number, scratch: Scratch): AssemblyTree {
  const exact = supernodes(forecast, scratch);
  const fronts = amalgamate(exact, nodeAmalgamation, scratch);
  const place = stackSavingPlaces(fronts, scratch);
  const { parent, pivotStart, rowStart } = renumber(fronts, place);
  const nodeCount = parent.length;

  const nodeOfVertex = composeNodes(forecast.order, exact.nodeOfColumn, fronts.nodeOf, place, scratch);
  const vertices = sortByNode(forecast.order, nodeOfVertex, nodeCount, scratch);
  const order = expand(vertices, quotient.grouping);
  const rows = new Int32Array(rowStart[nodeCount]);
  const rowInParent = new Int32Array(rows.length);
  const tree = { n: order.length, nodeCount, order, pivotStart, parent, rowStart, rows, rowInParent };
  fillFrontRows(tree, quotient.graph, vertices, nodeOfVertex, scratch);
  return tree;
}

function renumber(fronts: FrontForest, place: Int32Array): Pick<AssemblyTree, 'parent' | 'pivotStart' | 'rowStart'> {
  const parent = new Int32Array(place.length);
  const pivots = new Int32Array(place.length + 1);
  const rows = new Int32Array(place.length + 1);
  for (let front = 0; front < place.length; front++) {
    const node = place[front];
    parent[node] = fronts.parent[front] === NONE ? NONE : place[fronts.parent[front]];
    pivots[node + 1] = fronts.pivots[front];
    rows[node + 1] = fronts.rows[front];
  }
  return { parent, pivotStart: countsToStarts(pivots), rowStart: countsToStarts(rows) };
}

/** Follows each vertex from its column to its supernode, its front, and that front's place in the tree. */
function composeNodes(
  order: Int32Array,
  supernode: Int32Array,
  front: Int32Array,
  place: Int32Array,
  scratch: Scratch,
): Int32Array {
  const nodeOfVertex = scratch.integers(order.length);
  for (let column = 0; column < order.length; column++) nodeOfVertex[order[column]] = place[front[supernode[column]]];
  return nodeOfVertex;
}

/** Stable, so that the pivots of a front keep the order that the forecast counted. */
function sortByNode(order: Int32Array, nodeOfVertex: Int32Array, nodeCount: number, scratch: Scratch): Int32Array {
  const next = scratch.integers(nodeCount + 1);
  for (let vertex = 0; vertex < order.length; vertex++) next[nodeOfVertex[vertex] + 1]++;
  countsToStarts(next);
  const sorted = scratch.integers(order.length);
  for (let column = 0; column < order.length; column++) sorted[next[nodeOfVertex[order[column]]]++] = order[column];
  return sorted;
}

function expand(vertices: Int32Array, { start, members }: Grouping): Int32Array {
  const order = new Int32Array(members.length);
  for (let at = 0, variable = 0; at < vertices.length; at++) {
    for (let k = start[vertices[at]], end = start[vertices[at] + 1]; k < end; k++) order[variable++] = members[k];
  }
  return order;
}

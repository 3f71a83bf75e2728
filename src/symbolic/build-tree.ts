import { outOfMemoryError } from '../kernels/outcome';
import { countsToStarts } from '../matrix/arrays';
import { LARGEST_COUNT } from '../matrix/shape';
import { NONE, type Columns } from '../ordering/graph';
import type { Grouping, QuotientGraph } from '../ordering/quotient';
import { scratchIntegers, scratchRoom, withScratch } from '../ordering/scratch';
import { compiled } from '../portable/compiled';
import type { int } from '../portable/types';
import { amalgamate } from './amalgamate';
import type { AssemblyTree, TreeArrays } from './assembly-tree';
import type { Forecast } from './forecast';
import { fillFrontRows } from './front-rows';
import { stackSavingPlaces } from './stack-order';
import { supernodes, type FrontForest } from './supernodes';

/**
 * The fronts for an order of the quotient graph, in matrix rows. A child with fewer than `nodeAmalgamation` pivots
 * merges into its parent more readily; 1 stores no zeros. The pivot order changes only in ways that add no other fill.
 */
export function buildAssemblyTree(quotient: QuotientGraph, forecast: Forecast, nodeAmalgamation: int): AssemblyTree {
  const arrays = withScratch(() => passes.buildTree(quotient, forecast.order, forecast, nodeAmalgamation));
  if (!arrays) throw outOfMemoryError();
  return { n: arrays.order.length, nodeCount: arrays.parent.length, ...arrays };
}

const passes = /* @__PURE__ */ compiled({ buildTree });

/** Gives nothing if the fronts have more rows than an integer counts. */
function buildTree(
  quotient: QuotientGraph,
  order: Readonly<Int32Array>,
  columns: Columns,
  nodeAmalgamation: int,
): TreeArrays | undefined {
  const exact = supernodes(columns);
  const fronts = amalgamate(exact, nodeAmalgamation);
  let rowCount: number = 0;
  for (let front = 0; front < fronts.rows.length; front++) rowCount += fronts.rows[front];
  if (rowCount > LARGEST_COUNT) return undefined;
  const place = stackSavingPlaces(fronts);
  const nodeOfVertex = composeNodes(order, exact.nodeOfColumn, fronts.nodeOf, place);
  const vertices = sortByNode(order, nodeOfVertex, place.length);
  const tree = treeWithoutRows(fronts, place, rowsOfGroups(vertices, quotient.grouping));
  fillFrontRows(tree, quotient.graph, vertices, nodeOfVertex);
  return tree;
}

function treeWithoutRows(fronts: FrontForest, place: Int32Array, order: Int32Array): TreeArrays {
  const parent = new Int32Array(place.length);
  const pivotStart = new Int32Array(place.length + 1);
  const rowStart = new Int32Array(place.length + 1);
  for (let front = 0; front < place.length; front++) {
    const node = place[front];
    parent[node] = fronts.parent[front] === NONE ? NONE : place[fronts.parent[front]];
    pivotStart[node + 1] = fronts.pivots[front];
    rowStart[node + 1] = fronts.rows[front];
  }
  countsToStarts(pivotStart);
  const rowCount = countsToStarts(rowStart)[place.length];
  return { order, pivotStart, parent, rowStart, rows: new Int32Array(rowCount), rowInParent: new Int32Array(rowCount) };
}

/** Follows each vertex from its column to its supernode, its front, and that front's place in the tree. */
function composeNodes(order: Int32Array, supernode: Int32Array, front: Int32Array, place: Int32Array): Int32Array {
  const nodeOfVertex = scratchRoom(order.length);
  for (let column = 0; column < order.length; column++) nodeOfVertex[order[column]] = place[front[supernode[column]]];
  return nodeOfVertex;
}

/** Stable, so that the pivots of a front keep the order that the forecast counted. */
function sortByNode(order: Int32Array, nodeOfVertex: Int32Array, nodeCount: int): Int32Array {
  const next = scratchIntegers(nodeCount + 1);
  for (let vertex = 0; vertex < order.length; vertex++) next[nodeOfVertex[vertex] + 1]++;
  countsToStarts(next);
  const sorted = scratchRoom(order.length);
  for (let column = 0; column < order.length; column++) sorted[next[nodeOfVertex[order[column]]]++] = order[column];
  return sorted;
}

function rowsOfGroups(vertices: Int32Array, { start, members }: Grouping): Int32Array {
  const order = new Int32Array(members.length);
  for (let at = 0, variable = 0; at < vertices.length; at++) {
    for (let k = start[vertices[at]], end = start[vertices[at] + 1]; k < end; k++) order[variable++] = members[k];
  }
  return order;
}

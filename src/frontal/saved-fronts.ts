// The factors in a saved file. Every frontal back-end writes the same form, so each can read another's.
import type { AssemblyTree, ColumnBlock, Fronts, SavedFronts } from '../contract/fronts';
import type { SavedReader } from '../io/saved/reader';
import type { SavedWriter } from '../io/saved/writer';
import { widthOf, type CompressedPattern } from '../matrix/types';
import { NONE } from '../ordering/graph';
import { isPermutation, isTreeFor } from '../symbolic/check-tree';
import { sidesOf } from './sides';

/** A view of each column below its diagonal. */
function forEachColumn(block: ColumnBlock, width: number, visit: (values: Float64Array) => void): void {
  for (let j = 0; j < block.columns; j++)
    visit(block.values.subarray((block.column(j) + j + 1) * width, (block.column(j) + block.size) * width));
}

export function writeFronts(writer: SavedWriter, fronts: Fronts, width: number, columnOfRow?: Int32Array): void {
  const { nodeCount, order, parent, pivotStart, rowStart, rows, rowInParent } = fronts.tree;
  for (const array of [
    order,
    parent,
    pivotStart,
    rowStart,
    rows,
    rowInParent,
    columnOfRow ?? new Int32Array(0),
    fronts.eliminated(),
    fronts.pivots(),
  ])
    writer.array(array);
  for (let node = 0; node < nodeCount; node++) {
    for (let side = 0; side < fronts.sides; side++) {
      const block = fronts.block(node, side);
      writer.raw(block.rows.subarray(0, block.summed));
      forEachColumn(block, width, (values) => writer.raw(values));
    }
  }
}

/** Each front's own pivots and those that its children delayed; `undefined` if the counts do not add up. */
function summedColumns(
  { nodeCount, parent, pivotStart }: AssemblyTree,
  eliminated: Int32Array,
): Int32Array | undefined {
  const summed = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    summed[node] += pivotStart[node + 1] - pivotStart[node];
    const delayed = summed[node] - eliminated[node];
    if (eliminated[node] < 0 || delayed < 0 || (parent[node] === NONE && delayed > 0)) return undefined;
    if (delayed > 0) summed[parent[node]] += delayed;
  }
  return summed;
}

/** The entries below the diagonal in one side of the factors. */
function entriesBelowDiagonal({ rowStart }: AssemblyTree, summed: Int32Array, eliminated: Int32Array): number {
  return eliminated.reduce((sum, columns, node) => {
    const size = summed[node] + rowStart[node + 1] - rowStart[node];
    return sum + columns * (size - (columns + 1) / 2);
  }, 0);
}

/** Reads and checks all but the blocks, which follow as the back-end asks for them. */
export function readFronts(reader: SavedReader, pattern: CompressedPattern, ordering: string): SavedFronts {
  const { n } = pattern;
  const width = widthOf(pattern.field);
  const sides = sidesOf(pattern);
  const [order, parent] = [reader.ints(n), reader.ints()];
  const nodeCount = parent.length;
  const [pivotStart, rowStart, rows] = [reader.ints(nodeCount + 1), reader.ints(nodeCount + 1), reader.ints()];
  const tree = { n, nodeCount, order, parent, pivotStart, rowStart, rows, rowInParent: reader.ints(rows.length) };
  const moves = reader.ints();
  const columnOfRow = moves.length > 0 ? moves : undefined;
  reader.require(
    (!columnOfRow || (sides === 2 && moves.length === n && isPermutation(moves))) &&
      isTreeFor(tree, pattern, columnOfRow),
    'its assembly tree',
  );
  const eliminated = reader.ints(nodeCount);
  const summed = summedColumns(tree, eliminated)!;
  const pivots = reader.doubles(2 * width * n);
  reader.require(summed !== undefined && pivots.every(Number.isFinite), 'its pivots');
  // Before the back-end makes room for them.
  reader.require(
    8 * width * sides * entriesBelowDiagonal(tree, summed, eliminated) <= reader.size,
    'the size of its factors',
  );
  const opensBlock = (k: number): boolean => pivots[(2 * k + 1) * width] !== 0 || pivots[(2 * k + 2) * width - 1] !== 0;
  for (let node = 0, k = 0; node < nodeCount; node++) {
    for (const end = k + eliminated[node]; k < end; k++)
      if (opensBlock(k)) reader.require(sides === 1 && ++k < end && !opensBlock(k), 'its pivots');
  }

  const timesEliminated = new Uint8Array(sides * n);
  let blocksRead = 0;
  const readInto = (block: ColumnBlock): void => {
    const offset = (blocksRead++ % sides) * n;
    const own = reader.raw(block.rows.subarray(0, block.summed));
    reader.require(
      own.every((row, at) => row >= 0 && row < n && (at >= block.columns || timesEliminated[offset + row]++ === 0)),
      "a front's rows",
    );
    forEachColumn(block, width, (values) => reader.raw(values));
  };
  return { tree, ordering, columnOfRow, summed, eliminated, pivots, readInto };
}

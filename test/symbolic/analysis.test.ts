import { describe, expect, it } from 'vitest';
import { adjacencyGraph } from '../../src/ordering/adjacency';
import {
  approximateMinimumDegree,
  approximateMinimumFill,
  exactMinimumDegree,
} from '../../src/ordering/minimum-degree';
import { NONE } from '../../src/ordering/graph';
import { naturalOrdering } from '../../src/ordering/natural';
import { quotientGraph, ungrouped } from '../../src/ordering/quotient';
import { withScratch } from '../../src/ordering/scratch';
import { buildAssemblyTree } from '../../src/symbolic/build-tree';
import { mapEntries } from '../../src/symbolic/entry-map';
import { forecast, forecastOrdering } from '../../src/symbolic/forecast';
import { stackSavingPlaces } from '../../src/symbolic/stack-order';
import { treeCost } from '../../src/symbolic/tree-cost';
import {
  ascending,
  chainEdges,
  eliminateNaively,
  forAll,
  graphOf,
  gridEdges,
  groupingOf,
  patternOf,
  randomCases,
  range,
  starEdges,
} from '../ordering/graphs';

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const pivotsOf = (tree, node) => range(tree.pivotStart[node + 1]).slice(tree.pivotStart[node]);
const partOf = (tree, array, node) => [...array.subarray(tree.rowStart[node], tree.rowStart[node + 1])];
const frontOf = (tree, node) => [...pivotsOf(tree, node), ...partOf(tree, tree.rows, node)];

function analyse(quotient, ordering, nodeAmalgamation) {
  const expected = forecastOrdering(quotient.graph, ordering);
  return { expected, tree: buildAssemblyTree(quotient, expected, nodeAmalgamation) };
}

describe('the forecast', () => {
  it('agrees with naive elimination of a weighted graph', () => {
    forAll(randomCases, ({ n, entries, order, weights }) => {
      const graph = { ...graphOf(n, entries), weight: Int32Array.from(weights) };
      const columns = eliminateNaively(graph, order);
      const below = columns.map((column) => sum(column.map((vertex) => weights[vertex])));
      const counts = order.flatMap((vertex, k) => range(weights[vertex]).map((within) => below[k] + within));
      const result = forecast(graph, Int32Array.from(order));
      expect([...result.below]).toEqual(below);
      expect([...result.parent]).toEqual(columns.map((column) => order.findIndex((vertex) => column.includes(vertex))));
      expect(result.entries).toBe(sum(counts) + counts.length);
      expect(result.flops).toBe(sum(counts.map((count) => count * (count + 2))));
    });
  });

  it.each([approximateMinimumDegree, approximateMinimumFill, exactMinimumDegree])('is the same from %o', (ordering) => {
    const expectSame = (quotient) => {
      const { graph } = quotient;
      const [own, general] = [forecastOrdering(graph, ordering), forecast(graph, ordering(graph))];
      expect(own.below).toEqual(general.below);
      expect(buildAssemblyTree(quotient, own, 8)).toEqual(buildAssemblyTree(quotient, general, 8));
    };
    forAll(
      randomCases,
      ({ n, entries, order, weights }) => expectSame(quotientGraph(graphOf(n, entries), groupingOf(order, weights))),
      60,
    );
    for (const hubs of [1, 3, 6])
      expectSame(ungrouped(graphOf(906, [...gridEdges(30), ...range(900).map((k) => [k, 900 + (k % hubs)])])));
  });
});

describe.each([1, 8, 1000])('the assembly tree with nodeAmalgamation %i', (nodeAmalgamation) => {
  function forAllTrees(check) {
    forAll(
      randomCases,
      ({ n, entries, symmetry, order, weights }) => {
        const pattern = patternOf(n, entries, symmetry);
        const graph = adjacencyGraph(pattern);
        for (const quotient of [ungrouped(graph), quotientGraph(graph, groupingOf(order, weights))]) {
          const ordering = n % 2 ? naturalOrdering : approximateMinimumDegree;
          check({ pattern, graph, quotient, ...analyse(quotient, ordering, nodeAmalgamation) });
        }
      },
      80,
    );
  }

  it('is in postorder, and places the rows of each front in its parent', () => {
    forAllTrees(({ tree }) => {
      const stack = [];
      for (const node of range(tree.nodeCount)) {
        while (stack.at(-1) === node) stack.pop();
        const rows = partOf(tree, tree.rows, node);
        expect(frontOf(tree, node)).toEqual(ascending(new Set(frontOf(tree, node))));
        expect(rows.length === 0).toBe(tree.parent[node] === NONE);
        if (rows.length === 0) continue;
        stack.push(tree.parent[node]);
        const above = frontOf(tree, tree.parent[node]);
        expect(partOf(tree, tree.rowInParent, node).map((place) => above[place])).toEqual(rows);
      }
      expect(stack).toEqual([]);
    });
  });

  it('holds all the fill, and with 1 nothing else', () => {
    forAllTrees(({ graph, tree, expected }) => {
      expect(ascending(tree.order)).toEqual(range(graph.n));
      const columns = eliminateNaively(graph, tree.order);
      for (const node of range(tree.nodeCount)) {
        const front = frontOf(tree, node).map((variable) => tree.order[variable]);
        expect(pivotsOf(tree, node).every((pivot) => columns[pivot].every((row) => front.includes(row)))).toBe(true);
      }
      const cost = treeCost(tree);
      expect(sum(columns.map((column) => column.length + 1))).toBeLessThanOrEqual(expected.entries);
      expect(cost.maxFront).toBe(Math.max(...range(tree.nodeCount).map((node) => frontOf(tree, node).length)));
      if (nodeAmalgamation === 1) expect([cost.entries, cost.flops]).toEqual([expected.entries, expected.flops]);
    });
  });

  it('keeps each group together, in order and in one front', () => {
    forAllTrees(({ quotient: { graph, grouping }, tree }) => {
      const fronts = range(tree.nodeCount).map((node) => `,${pivotsOf(tree, node).map((pivot) => tree.order[pivot])},`);
      const groups = range(graph.n).map(
        (k) => `,${grouping.members.subarray(grouping.start[k], grouping.start[k + 1])},`,
      );
      expect(groups.filter((group) => !fronts.some((front) => front.includes(group)))).toEqual([]);
    });
  });

  it('maps every entry to its place', () => {
    forAllTrees(({ pattern, tree }) => {
      const { start, source, place } = mapEntries(tree, pattern);
      const found = [];
      for (const node of range(tree.nodeCount)) {
        const front = frontOf(tree, node);
        for (const pivot of pivotsOf(tree, node)) {
          for (let k = start[pivot]; k < start[pivot + 1]; k++) {
            const [later, earlier] = [tree.order[front[place[k]]], tree.order[pivot]];
            expect(front[place[k]]).toBeGreaterThanOrEqual(source[k] < 0 ? pivot + 1 : pivot);
            if (source[k] < 0) found[~source[k]] = [earlier, later];
            else found[source[k]] = [later, earlier];
          }
        }
      }
      expect(found).toEqual([...pattern.row].map((i, k) => [i, pattern.ptr.findIndex((end) => end > k) - 1]));
    });
  });

  it.each([0, 1])('takes a matrix of order %i', (n) => {
    const pattern = patternOf(
      n,
      range(n).map((k) => [k, k]),
    );
    const { tree } = analyse(ungrouped(adjacencyGraph(pattern)), approximateMinimumDegree, nodeAmalgamation);
    expect(treeCost(tree)).toEqual({ entries: n, flops: 0, maxFront: n });
    expect(mapEntries(tree, pattern).source.length).toBe(n);
  });
});

describe('amalgamation', () => {
  it.each([
    ['chain', chainEdges, naturalOrdering],
    ['star', starEdges, approximateMinimumDegree],
  ])('keeps the fronts of a %s of 200,000 vertices small', (_, edges, ordering) => {
    const n = 200_000;
    const { tree, expected } = analyse(ungrouped(graphOf(n, edges(n))), ordering, 8);
    expect(expected.entries).toBe(2 * n - 1);
    expect(treeCost(tree).maxFront).toBeLessThan(100);
    expect(treeCost(tree).entries).toBeLessThan(4 * expected.entries);
  });

  it('trades a few zeros for far fewer fronts on a grid', () => {
    const grid = ungrouped(graphOf(10_000, gridEdges(100)));
    const [exact, relaxed] = [1, 8].map((size) => analyse(grid, approximateMinimumDegree, size).tree);
    expect(relaxed.nodeCount).toBeLessThan(exact.nodeCount / 3);
    expect(treeCost(relaxed).entries).toBeLessThan(1.7 * treeCost(exact).entries);
  });
});

describe('the order of children', () => {
  it('starts with the one that needs the most room and leaves the least', () => {
    const forest = {
      parent: Int32Array.of(3, 3, 3, NONE),
      pivots: Int32Array.of(5, 50, 1, 10),
      rows: Int32Array.of(9, 2, 9, 0),
    };
    expect(withScratch(() => [...stackSavingPlaces(forest)])).toEqual([1, 0, 2, 3]);
  });
});

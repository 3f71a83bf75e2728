import { describe, expect, it } from 'vitest';
import { adjacencyGraph } from '../../src/ordering/adjacency';
import { compressGraph } from '../../src/ordering/indistinguishable';
import { quotientGraph } from '../../src/ordering/quotient';
import {
  ascending,
  blockEdges,
  forAll,
  graphOf,
  gridEdges,
  groupingOf,
  neighbours,
  patternOf,
  randomCases,
  range,
} from './graphs';

const groupsOf = ({ start, members }) =>
  range(start.length - 1).map((k) => [...members.subarray(start[k], start[k + 1])]);

describe('the adjacency graph', () => {
  it('holds each edge of A + A^T once at both ends, and no loop', () => {
    forAll(randomCases, ({ n, entries, symmetry }) => {
      const graph = adjacencyGraph(patternOf(n, entries, symmetry));
      for (const vertex of range(n)) {
        const expected = new Set(entries.filter((entry) => entry.includes(vertex)).flat());
        expected.delete(vertex);
        expect(ascending(neighbours(graph, vertex))).toEqual(ascending(expected));
      }
    });
  });
});

describe('a quotient graph', () => {
  it("gives a group the union of its members' neighbours", () => {
    forAll(randomCases, ({ n, entries, order, weights }) => {
      const graph = graphOf(n, entries);
      const grouping = groupingOf(order, weights);
      const groups = groupsOf(grouping);
      const quotient = quotientGraph(graph, grouping).graph;
      groups.forEach((group, k) => {
        const reached = group.flatMap((member) => neighbours(graph, member));
        const expected = range(groups.length).filter((g) => g !== k && groups[g].some((row) => reached.includes(row)));
        expect(ascending(neighbours(quotient, k))).toEqual(expected);
        expect(quotient.weight[k]).toBe(group.length);
      });
    });
  });
});

describe('compression', () => {
  it('groups exactly the indistinguishable rows', () => {
    forAll(
      randomCases,
      ({ n, entries }) => {
        const graph = graphOf(2 * n, blockEdges(n, entries, 2));
        const closed = range(2 * n).map((vertex) => ascending([vertex, ...neighbours(graph, vertex)]).join());
        const compressed = compressGraph(graph);
        const groups = groupsOf(compressed.grouping);
        expect(groups.length).toBe(new Set(closed).size);
        expect(groups.every((group) => group.every((row) => closed[row] === closed[group[0]]))).toBe(true);
        expect(ascending(groups.flat())).toEqual(range(2 * n));
        expect(compressed.graph).toEqual(quotientGraph(graph, compressed.grouping).graph);
      },
      60,
    );
  });

  it('finds the blocks of a large graph, and leaves one without blocks alone', () => {
    expect(compressGraph(graphOf(7500, blockEdges(2500, gridEdges(50), 3))).graph.n).toBe(2500);
    const grid = graphOf(6400, gridEdges(80));
    expect(compressGraph(grid).graph).toBe(grid);
  });
});

import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { bandOrdering, semiBandwidth } from '../../src/ordering/band';
import {
  approximateMinimumDegree,
  approximateMinimumFill,
  exactMinimumDegree,
} from '../../src/ordering/minimum-degree';
import { orderGreedily } from '../../src/ordering/minimum-degree/eliminate';
import { EliminationGraph } from '../../src/ordering/minimum-degree/elimination-graph';
import { Rule } from '../../src/ordering/minimum-degree/scores';
import { naturalOrdering } from '../../src/ordering/natural';
import { profileOrdering } from '../../src/ordering/profile';
import { withScratch } from '../../src/ordering/scratch';
import { forecast } from '../../src/symbolic/forecast';
import { ascending, chainEdges, forAll, graphOf, gridEdges, randomCases, range, shuffled, starEdges } from './graphs';

const greedy = { approximateMinimumDegree, approximateMinimumFill };
const entriesWith = (ordering, graph) => forecast(graph, ordering(graph)).entries;

describe.each(Object.entries({ ...greedy, exactMinimumDegree, profileOrdering, bandOrdering, naturalOrdering }))(
  '%s',
  (_, ordering) => {
    it('lists each vertex once and leaves the graph as it was', () => {
      forAll(randomCases, ({ n, entries, weights }) => {
        const graph = { ...graphOf(n, entries), weight: Int32Array.from(weights) };
        const before = structuredClone(graph);
        expect(ascending(ordering(graph))).toEqual(range(n));
        expect(graph).toEqual(before);
      });
    });

    it.each([0, 1])('orders %i vertices', (n) => {
      expect([...ordering(graphOf(n, []))]).toEqual(range(n));
    });
  },
);

describe.each(Object.entries(greedy))('%s', (_, ordering) => {
  const n = 50_000;
  it.each([
    ['a diagonal', () => []],
    ['a chain', () => chainEdges(n)],
    ['a star', () => starEdges(n)],
    ['a chain with a dense row', () => [...chainEdges(n), ...starEdges(n)]],
    ['many stars', () => range(n).map((k) => [k, k - (k % 2000)])],
    ['many triangles', () => range(n - 1).map((k) => [k, k - (k % 3) + ((k + 1) % 3)])],
  ])('adds no fill to %s', (_, edges) => {
    const graph = graphOf(n, edges());
    expect(entriesWith(ordering, graph)).toBe(n + graph.ptr[n] / 2);
  });

  it('leaves a grid with a quarter of the fill of its band', () => {
    const grid = graphOf(10_000, gridEdges(100));
    expect(entriesWith(ordering, grid)).toBeLessThan(entriesWith(naturalOrdering, grid) / 4);
  });

  it('orders hubs, whose updates are put off, among the other vertices', () => {
    // Hubs along a chain: were they left to the end, each front would carry all those passed.
    const [n, span] = [30_000, 300];
    const spokes = range(n).map((k) => [k, n + Math.floor(k / span)]);
    const graph = graphOf(n + n / span, [...chainEdges(n), ...spokes]);
    const order = ordering(graph);
    expect(ascending(order)).toEqual(range(graph.n));
    expect(forecast(graph, order).entries).toBeLessThan(4.1 * n);
  });

  it('lists each vertex once in graphs with a few long lists', () => {
    const n = 900;
    const edges = fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 3 * n, size: 'max' });
    forAll(
      fc.tuple(edges, shuffled(n)),
      ([sparse, label]) => {
        const spokes = range(8).flatMap((hub) => label.slice(70 * hub, 90 * hub + 130).map((k) => [hub, k]));
        expect(ascending(ordering(graphOf(n, [...sparse, ...spokes])))).toEqual(range(n));
      },
      30,
    );
  });

  it('counts weights in degrees', () => {
    // In a cycle of four, the fill should join the two light vertices.
    const cycle = graphOf(4, [...chainEdges(4), [3, 0]]);
    expect(ordering({ ...cycle, weight: Int32Array.of(9, 1, 9, 1) })[0] % 2).toBe(0);
    expect(ordering({ ...cycle, weight: Int32Array.of(1, 9, 1, 9) })[0] % 2).toBe(1);
  });
});

describe('minimum mean fill', () => {
  it('needs less work than minimum degree on grids, taken together', () => {
    const grids = [100, 150, 200].map((side) => graphOf(side * side, gridEdges(side)));
    const [fill, degree] = [approximateMinimumFill, approximateMinimumDegree].map((ordering) =>
      grids.reduce((flops, grid) => flops + forecast(grid, ordering(grid)).flops, 0),
    );
    expect(fill).toBeLessThan(0.8 * degree);
  });
});

describe('compacting the pool', () => {
  it('changes no order, even at every step', () => {
    const hubs = range(900).flatMap((k) => (k % 2 ? [] : [[k, 900 + (k % 3)]]));
    const graph = graphOf(903, [...gridEdges(30), ...hubs]);
    const expected = approximateMinimumDegree(graph);
    const { reserve } = EliminationGraph.prototype;
    using spy = vi.spyOn(EliminationGraph.prototype, 'reserve').mockImplementation(function () {
      reserve.call(this, Infinity);
    });
    expect(approximateMinimumDegree(graph)).toEqual(expected);
    expect(spy).toHaveBeenCalled();
  });
});

describe('a halo', () => {
  function orderWithin(graph, interior) {
    const order = new Int32Array(interior);
    withScratch(() => orderGreedily(graph, Rule.Degree, order));
    return [...order];
  }

  it('is left out of the order', () => {
    forAll(randomCases, ({ n, entries, order: [interior] }) => {
      expect(ascending(orderWithin(graphOf(n, entries), interior))).toEqual(range(interior));
    });
  });

  it('counts in degrees, so that a chain is eliminated towards it', () => {
    expect(orderWithin(graphOf(10, [...chainEdges(9), [0, 9]]), 9)).toEqual(range(9).reverse());
    expect(orderWithin(graphOf(10, [...chainEdges(9), [8, 9]]), 9)).toEqual(range(9));
  });
});

describe('the band ordering', () => {
  it('is never wider than the natural order', () => {
    forAll(randomCases, ({ n, entries }) => {
      const graph = graphOf(n, entries);
      const natural = Math.max(0, ...entries.map(([i, j]) => Math.abs(i - j)));
      expect(semiBandwidth(graph, naturalOrdering(graph))).toBe(natural);
      expect(semiBandwidth(graph, bandOrdering(graph))).toBeLessThanOrEqual(natural);
    });
  });

  it('recovers the band of two shuffled grids', () => {
    const edges = gridEdges(10).flatMap(([i, j]) => [
      [i, j],
      [i + 100, j + 100],
    ]);
    forAll(
      shuffled(200),
      (label) => {
        const graph = graphOf(
          200,
          edges.map(([i, j]) => [label[i], label[j]]),
        );
        expect(semiBandwidth(graph, bandOrdering(graph))).toBeLessThanOrEqual(11);
      },
      20,
    );
  });
});

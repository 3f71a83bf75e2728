import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { realKernels } from '../../src/kernels/real';
import { nestedDissection } from '../../src/ordering/dissection';
import { findSeparators } from '../../src/ordering/dissection/separators';
import { approximateMinimumFill } from '../../src/ordering/minimum-degree';
import { forecast } from '../../src/symbolic/forecast';
import { ascending, chainEdges, forAll, graphOf, gridEdges, randomCases, range, starEdges } from './graphs';

const cubeEdges = (side) =>
  range(side ** 3).flatMap((k) =>
    [1, side, side * side].filter((step) => Math.floor(k / step) % side).map((step) => [k, k - step]),
  );
const costWith = (ordering, graph) => forecast(graph, ordering(graph));
const isPermutation = (order, n) =>
  order.length === n &&
  order
    .slice()
    .sort()
    .every((vertex, k) => vertex === k);
const scatter = (k, limit) => (Math.imul(k ^ (k >>> 7), 0x2c9277b5) >>> 8) % limit;

describe('separators', () => {
  it('list each vertex once, and leave no edge between two leaves', () => {
    forAll(fc.tuple(randomCases, fc.integer({ min: 1, max: 8 })), ([{ n, entries, weights }, leafSize]) => {
      const graph = { ...graphOf(n, entries), weight: Int32Array.from(weights) };
      const { order, leafLength } = findSeparators(graph, leafSize);
      expect(ascending(order)).toEqual(range(n));
      const leafOf = [];
      leafLength.forEach((length, first) => order.subarray(first, first + length).forEach((v) => (leafOf[v] = first)));
      expect(entries.filter(([i, j]) => i in leafOf && j in leafOf && leafOf[i] !== leafOf[j])).toEqual([]);
    });
  });

  it('find the one vertex that joins two grids', () => {
    const twoGrids = gridEdges(30).flatMap(([i, j]) => [
      [i, j],
      [i + 901, j + 901],
    ]);
    const bridge = range(5).flatMap((k) => [
      [900, 400 + k],
      [900, 1300 + k],
    ]);
    expect(findSeparators(graphOf(1801, [...twoGrids, ...bridge]), 100).order.at(-1)).toBe(900);
  });
});

describe('nested dissection', () => {
  const cube = graphOf(24 ** 3, cubeEdges(24));

  it.each([0, 1])('orders %i vertices', (n) => {
    expect([...nestedDissection(graphOf(n, []))]).toEqual(range(n));
  });

  it('needs much less work than minimum fill on a cube, however it is numbered', () => {
    const relabel = (k) => (k * 7919) % cube.n;
    const scattered = graphOf(
      cube.n,
      cubeEdges(24).map((edge) => edge.map(relabel)),
    );
    const greedy = costWith(approximateMinimumFill, cube).flops;
    for (const graph of [cube, scattered]) expect(costWith(nestedDissection, graph).flops).toBeLessThan(0.7 * greedy);
  });

  const n = 20_000;
  it.each([
    ['a diagonal', n, () => []],
    ['a chain', n, () => chainEdges(n)],
    ['a star', n, () => starEdges(n)],
    ['a grid with a dense row', 10_000, () => [...gridEdges(100), ...starEdges(10_000)]],
    ['many stars', n, () => range(n).map((k) => [k, k - (k % 500)])],
    ['a clique', 300, () => range(300 * 300).map((k) => [k % 300, Math.floor(k / 300)])],
    ['a tree with hubs', n, () => range(n).map((k) => [k, Math.floor(k * (scatter(k, 1000) / 1000) ** 3)])],
    ['a random graph', 3000, () => range(6000).map((k) => [k >> 1, scatter(k, 3000)])],
  ])('orders %s with at most twice the fill of minimum fill', (_, n, edges) => {
    const graph = graphOf(n, edges());
    const { order, entries } = costWith(nestedDissection, graph);
    expect(isPermutation(order, n)).toBe(true);
    expect(entries).toBeLessThanOrEqual(2 * costWith(approximateMinimumFill, graph).entries);
  });

  it('leaves nothing behind when it is stopped', () => {
    const expected = nestedDissection(cube);
    const { kernels } = realKernels.heap();
    const before = kernels.bytesInUse();
    const progress = (fraction) => {
      if (fraction > 0.4) throw new Error('enough');
    };
    expect(() => nestedDissection(cube, { progress })).toThrow('enough');
    expect(kernels.bytesInUse()).toBe(before);
    expect(nestedDissection(cube)).toEqual(expected);
  });

  it('reports a lack of memory, and leaves nothing behind, wherever it runs out', () => {
    const expected = nestedDissection(cube);
    const heap = realKernels.heap();
    const { kernels } = heap;
    using spy = vi.spyOn(realKernels, 'heap').mockReturnValue(heap);
    const outcomes = new Set();
    for (let room = 100_000; room < 8e6; room *= 1.25) {
      const spare = kernels.allocateBytes(room);
      const ballast = [];
      for (let bytes = 2 ** 31; bytes >= 64; bytes /= 2)
        for (let block; (block = kernels.allocateBytes(bytes));) ballast.push(block);
      kernels.release(spare);
      const before = kernels.bytesInUse();
      try {
        outcomes.add(nestedDissection(cube).every((vertex, k) => vertex === expected[k]));
      } catch (error) {
        outcomes.add(error.status);
      }
      expect(kernels.bytesInUse()).toBe(before);
      for (const block of ballast) kernels.release(block);
    }
    expect(spy).toHaveBeenCalled();
    expect(outcomes).toEqual(new Set([-1, true]));
  });
});

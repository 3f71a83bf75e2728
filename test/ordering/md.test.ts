import { expect, it, vi } from 'vitest';
import { approximateMinimumDegree, exactMinimumDegree } from '../../src/ordering/minimum-degree';
import { Node, vertexOf } from '../../src/ordering/minimum-degree/node';
import { ScoreQueue } from '../../src/ordering/minimum-degree/score-queue';
import { eliminateNaively, forAll, graphOf, gridEdges, randomCases, range } from './graphs';

/** Whether every pivot had the least degree of all that were left, and that degree was its true one. */
function isExact(ordering, graph) {
  const { pop } = ScoreQueue.prototype;
  const pivots = [];
  using spy = vi.spyOn(ScoreQueue.prototype, 'pop');
  spy.mockImplementation(function () {
    const pivot = pop.call(this);
    const field = (node, name) => this.nodes[node + name];
    const left = range(graph.n)
      .map((vertex) => vertex * Node.Stride)
      .filter((node) => field(node, Node.Weight) > 0);
    const degree = field(pivot, Node.Degree);
    const isLeast = left.every((node) => field(node, Node.Degree) >= degree);
    pivots.push({ vertex: vertexOf(pivot), rows: degree + field(pivot, Node.Weight), isLeast });
    return pivot;
  });
  const order = ordering(graph);
  const cliques = eliminateNaively(graph, order);
  expect(pivots.length).toBeGreaterThan(0);
  const rowsOf = (vertex) =>
    cliques[order.indexOf(vertex)].reduce((sum, k) => sum + graph.weight[k], graph.weight[vertex]);
  return pivots.every(({ vertex, rows, isLeast }) => isLeast && rows === rowsOf(vertex));
}

it('takes pivots by their true degrees, in weighted graphs', () => {
  forAll(randomCases, ({ n, entries, weights }) =>
    isExact(exactMinimumDegree, { ...graphOf(n, entries), weight: Int32Array.from(weights) }),
  );
});

it('is exact where amd is not, hubs included', () => {
  const graph = graphOf(402, [...gridEdges(20), ...range(300).map((k) => [k, 400 + (k % 2)])]);
  expect(isExact(exactMinimumDegree, graph)).toBe(true);
  expect(isExact(approximateMinimumDegree, graph)).toBe(false);
});

import { expect, it } from 'vitest';
import { solve } from '../../src/index';
import { bandOrdering } from '../../src/ordering/band';
import { naturalOrdering } from '../../src/ordering/natural';
import { profileOf, profileOrdering } from '../../src/ordering/profile';
import { blockEdges, chainEdges, forAll, graphOf, gridEdges, randomCases, range, starEdges } from './graphs';

const profileWith = (ordering, graph) => profileOf(graph, ordering(graph));
const scrambled = (n, edges) =>
  graphOf(
    n,
    edges.map((edge) => edge.map((k) => (k * 7919 + 5) % n)),
  );

it('measures the envelope of the rows that the vertices stand for, and never enlarges it', () => {
  forAll(randomCases, ({ n, entries }) => {
    const first = range(2 * n);
    for (const [i, j] of blockEdges(n, entries, 2)) first[Math.max(i, j)] = Math.min(first[Math.max(i, j)], i, j);
    const envelope = first.reduce((sum, column, row) => sum + row - column + 1, 0);
    const graph = { ...graphOf(n, entries), weight: new Int32Array(n).fill(2) };
    expect(profileWith(naturalOrdering, graph)).toBe(envelope);
    expect(profileWith(profileOrdering, graph)).toBeLessThanOrEqual(envelope);
  });
});

it.each([
  ['a chain', chainEdges],
  ['a star', starEdges],
  ['many chains', (n) => chainEdges(n).filter(([k]) => k % 5)],
])('leaves no gap in the envelope of %s', (_, edgesOf) => {
  const [n, edges] = [50_000, edgesOf(50_000)];
  expect(profileWith(profileOrdering, scrambled(n, edges))).toBe(n + edges.length);
});

it('beats the band ordering on a mesh with branches', () => {
  const branches = range(2000).map((k) => [400 + k, k % 5 ? 399 + k : k / 5]);
  const graph = scrambled(2400, [...gridEdges(20), ...branches]);
  expect(profileWith(profileOrdering, graph)).toBeLessThan(0.7 * profileWith(bandOrdering, graph));
});

it('keeps heavy vertices out of the front', () => {
  const grid = scrambled(400, gridEdges(20));
  const graph = { ...grid, weight: grid.weight.map((_, k) => (k % 7 ? 1 : 30)) };
  expect(profileWith(profileOrdering, graph)).toBeLessThan(profileOf(graph, profileOrdering(grid)));
});

it.each([
  ['pbtr', 'profile'],
  ['ma57', 'profile'],
  ['ma57', 'md'],
])('%s follows %s', (solver, ordering) => {
  const matrix = {
    type: 'coordinate',
    n: 3,
    symmetry: 'symmetric',
    row: [0, 1, 2, 2],
    col: [0, 1, 2, 0],
    val: [2, 2, 2, 1],
  };
  const { x, inform } = solve(matrix, [3, 2, 3], { solver, control: { ordering } });
  expect(inform).toMatchObject({ solver, ordering, warnings: [] });
  for (const value of x) expect(value).toBeCloseTo(1, 12);
});

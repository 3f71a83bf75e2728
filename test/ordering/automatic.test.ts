import { expect, it, vi } from 'vitest';
import { initialize } from '../../src/index';
import { hasStrongDiagonal, needsPairs } from '../../src/matching/weak-diagonal';
import { diffusion } from '../support/grids';
import { chainEdges, patternOf, range } from './graphs';

vi.mock('../../src/symbolic/forecast', { spy: true });
const { forecastOrdering } = await import('../../src/symbolic/forecast');

it.each([
  ['a plane mesh by minimum fill alone', [150, 150], 'amf'],
  ['a bar by minimum fill alone', [200, 10, 10], 'amf'],
  ['a large solid by dissection alone', [34, 34, 34], 'nd'],
])('auto orders %s', (_, sides, ordering) => {
  const matrix = diffusion(sides);
  using solver = initialize('ma57');
  vi.mocked(forecastOrdering).mockClear();
  solver.analyse(matrix);
  expect(solver.inform.ordering).toBe(ordering);
  expect(vi.mocked(forecastOrdering).mock.calls.filter(([graph]) => graph.n === matrix.n)).toHaveLength(1);
});

/** A chain of ones with this diagonal, as a pattern and values. */
function chain(diagonal, symmetry = 'symmetric', n = 1200) {
  const pattern = patternOf(n, [...chainEdges(n), ...range(n).map((k) => [k, k])], symmetry);
  const columnOf = range(n).flatMap((j) => Array(pattern.ptr[j + 1] - pattern.ptr[j]).fill(j));
  return [pattern, Float64Array.from(columnOf, (j, k) => (pattern.row[k] === j ? diagonal(j) : 1))] as const;
}

it.each([
  ['not for a definite matrix, however it is scaled', (j) => (j % 2 ? 1e-6 : 1e7), false],
  ['not where a short chain of pivots fills in the weak ones', (j) => +(j % 6 === 0), false],
  ['where only a long chain would', (j) => +(j % 30 === 0), true],
  ['where the strong pivots are too large to fill in anything', (j) => (j % 6 === 0 ? 1e8 : 0), true],
])('pairs are needed %s', (_, diagonal, expected) => {
  expect(needsPairs(...chain(diagonal))).toBe(expected);
});

it('a diagonal is strong unless it is small or zero in many columns', () => {
  const diagonals = [() => 0.5, (j) => (j % 20 ? 2 : 0.01), (j) => (j % 20 ? 2 : 0)];
  expect(diagonals.map((diagonal) => hasStrongDiagonal(...chain(diagonal, 'general')))).toEqual([true, false, false]);
});

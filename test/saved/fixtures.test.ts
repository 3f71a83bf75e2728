// These files stay for good: every release must open what an earlier one saved. Never write them again.
import { restore } from 'sparsolve';
import { expect, it } from 'vitest';
import { expectClose } from '../support';

it.each([
  ['symmetric', 'ma57', [6, 45, 28.000003, 7, 17], [1, 2, 3, 4, 5], [3, 4, 1e-6, 5, 6, 1, -2]],
  ['pieces', 'ma77', [4, 10, -10], [1, 2, 3], [2, 1, 3, 1, -4]],
  ['complex-lu', 'ma41', [0, 6, 10, 1, -8, 0], [1, 0, 2, 0, 3, 0], [0, 2, 1, 1, 3, 0, -4, 0]],
])('opens the %s file of format version 1', (name, backend, b, x, val) => {
  using solver = restore(new URL(`fixtures/version-1-${name}.factors`, import.meta.url), {
    control: { maxIterativeRefinements: 0 },
  });
  expect(solver.inform.solver).toBe(backend);
  expectClose(solver.solve(b), x, 9);
  solver.factorize(val.map((value) => -value));
  expectClose(
    solver.solve(b),
    x.map((value) => -value),
    9,
  );
});

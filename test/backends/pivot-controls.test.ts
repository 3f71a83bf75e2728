import { initialize, multiply, solve } from 'sparsolve';
import { describe, expect, it } from 'vitest';
import { expectClose, expectRefusal, fromRows } from '../support';
import { assembled, diffusion, saddlePoint, wave } from '../support/grids';

describe.each(['ma27', 'ma57', 'ma77'])('%s', (name) => {
  const matrix = saddlePoint([12, 12], 1e-4);
  const b = wave(matrix.n);
  const informWith = (control) => solve(matrix, b, { solver: name, control: { ordering: 'amd', ...control } }).inform;

  it('delays fewer pivots as the minimum tolerance falls', () => {
    const weak = diffusion([12, 12], 3.999);
    const delayed = (control) =>
      solve(weak, wave(weak.n), { solver: name, control: { ordering: 'amd', ...control } }).inform.delayedPivots;
    expect(delayed({ minimumPivotTolerance: 1e-6 })).toBeLessThan(delayed({}) / 2);
  });

  it('delays none under static pivoting, reports its changes, and refines them away', () => {
    using solver = initialize(name, { control: { ordering: 'amd', staticPivotTolerance: 1e-8 } });
    solver.analyse(matrix);
    const forecast = solver.inform.entriesInFactors;
    solver.factorize(matrix);
    solver.solve(b);
    const { perturbation, permutation } = solver.enquire();
    const changed = [...permutation].filter((_, row) => perturbation[row] !== 0);
    expect(changed.length).toBeGreaterThan(0);
    expect(solver.inform).toMatchObject({
      delayedPivots: 0,
      entriesInFactors: forecast,
      modifiedPivots: changed.length,
      firstModifiedPivot: Math.min(...changed),
    });
    expect(solver.inform.iterativeRefinements).toBeGreaterThan(0);
    expect(solver.inform.backwardError).toBeLessThan(1e-14);
  });

  it.each([1e160, 1e-170])('modifies an unscaled matrix of size %d as it does one of size 1', (size) => {
    const changes = (factor) => {
      using solver = initialize(name, { control: { pivotControl: 'modify', scaling: 'none' } });
      solver.factorize({ type: 'dense', symmetry: 'symmetric', n: 2, val: [factor / 100, factor, factor] });
      return solver.enquire().perturbation.map((change) => change / factor);
    };
    expectClose(changes(size), changes(1));
  });

  it('still delays where too few pivots fail to pass the switch', () => {
    expect(informWith({ staticPivotTolerance: 1e-8, staticLevelSwitch: 1 })).toMatchObject({
      modifiedPivots: 0,
      delayedPivots: informWith({}).delayedPivots,
    });
  });

  it('increases its quality step by step until nothing is left', () => {
    using solver = initialize(name, {
      control: {
        scaling: 'none',
        relativePivotTolerance: 1e-8,
        maxIterativeRefinements: 0,
        verify: false,
        ordering: 'amd',
      },
    });
    solver.factorize(matrix);
    const errors = [];
    do {
      solver.solve(b);
      errors.push(solver.inform.backwardError);
    } while (solver.increaseQuality());
    expect(errors.length).toBeLessThan(9);
    expect(errors.at(-1)).toBeLessThan(errors[0] / 100);
    expect(solver.inform.scaling).toBe('infinity-norm');
  });
});

describe('the factors one by one', () => {
  it('are those of the unscaled matrix, counted from its index base', () => {
    // [4e6 2e3; 2e3 3] = L D L^T with L = [1 0; 5e-4 1] and D = diag(4e6, 2).
    using solver = initialize('ma57', { control: { ordering: 'natural' } });
    solver.factorize({ type: 'dense', symmetry: 'symmetric', indexBase: 1, n: 2, val: [4e6, 2e3, 3] });
    const { pivots, inverseDiagonal } = solver.enquire();
    expect([...pivots]).toEqual([1, 2]);
    expectClose(inverseDiagonal, [2.5e-7, 0.5], 15);
    expectClose(solver.multiplyL([1, 0]), [1, 5e-4], 15);
    expect(solver.sparseForwardSolve({ indices: [2], values: [7] })).toEqual({
      indices: Int32Array.of(2),
      values: Float64Array.of(7),
    });
    expect(solver.inform.missingDiagonals).toBe(0);
  });

  it('refuse bad arguments, and stay as they were', () => {
    using solver = initialize('ma27');
    solver.factorize(
      fromRows([
        [2, 0, 0],
        [0, 0, 1],
        [0, 1, 0],
      ]),
    );
    const { inverseOffDiagonal } = solver.enquire();
    expectRefusal(() => solver.alterD({ inverseDiagonal: [1, 1, 1], inverseOffDiagonal: [1, 1, 1] }), 'bad-block');
    expectRefusal(() => solver.alterD({ inverseDiagonal: [1, 1, 1], inverseOffDiagonal }), 'singular-block');
    expectRefusal(() => solver.partSolve('X', [1, 1, 1]), 'bad-option');
    expectRefusal(() => solver.partSolve('S', [1, 1, 1]), 'not-definite');
    expectRefusal(() => solver.multiplyL([1, 1]), 'wrong-length');
    expectRefusal(() => solver.sparseForwardSolve({ indices: [3], values: [1] }), 'index-out-of-range');
    expectClose(solver.solve([2, 3, 4]), [1, 4, 3]);
    expect(solver.inform.altered).toBeUndefined();
  });

  it('let a sparse solve read only the fronts that it reaches', () => {
    const blocks = assembled(6000, 'symmetric', (put) => {
      for (let i = 0; i < 6000; i++) for (let j = i - (i % 3); j <= i; j++) put(i, j, i === j ? 4 : 1);
    });
    using solver = initialize('ma77', { control: { maxInCoreStore: 0 } });
    solver.factorize(blocks);
    solver.sparseForwardSolve({ indices: [0], values: [1] });
    const before = solver.inform.fileTraffic.reads;
    solver.sparseForwardSolve({ indices: [3000], values: [1] });
    expect(solver.inform.fileTraffic.reads - before).toBe(1);
    expectClose(solver.solve(multiply(blocks, wave(6000))), wave(6000));
  });
});

import { describe, expect, it } from 'vitest';
import { multiply, SolverError } from '../../src/index';
import { optimize, presolve, type Problem } from '../../src/optimize';
import { settingsOf } from '../../src/optimize/control';
import { modelOf } from '../../src/optimize/problem';
import { reduceModel } from '../../src/optimize/presolve/reduce';

const dense = (rows: number[][]) => ({ type: 'dense', m: rows.length, n: rows[0].length, val: rows.flat() }) as const;
const filled = (length: number, value: number) => new Array(length).fill(value);
const none = { maxNbrPasses: 0 };

const example: Problem = {
  n: 6,
  f: 1,
  g: filled(6, 1),
  H: { type: 'diagonal', n: 6, val: [1, 0, 0, 0, 0, 0] },
  A: dense([filled(6, 0), filled(6, 0), [0, 0, 1, 1, 1, 0], [0, 0, 1, 0, 0, 1], [0, 0, 0, 1, 1, 1]]),
  cl: [0, 0, 2, 1, 3],
  cu: [1, 1, 3, 3, 3],
  xl: [-3, 0, 0, 0, 0, 0],
  xu: [3, 1, 1, 1, 1, 1],
};

describe('presolve', () => {
  it("reduces GALAHAD's example to nothing", () => {
    const { problem, restore } = presolve(example);
    expect([problem.n, problem.m, problem.f]).toEqual([0, 0, 3.5]);
    const { x, c, objective } = restore({ x: [] });
    expect([[...x], [...c], objective]).toEqual([[-1, 0, 0, 1, 1, 1], [0, 0, 2, 1, 3], 3.5]);
  });

  it('orders by the kinds of bounds, and keeps the names and the sense', () => {
    const { problem, restore } = presolve(
      {
        n: 7,
        sense: 'maximize',
        name: 'order',
        H: { type: 'diagonal', n: 7, val: [0, 0, 0, 0, 0, 0, -2] },
        xl: [-Infinity, -Infinity, 0, 1, 0, -Infinity, 0],
        xu: [0, 1, 1, Infinity, Infinity, Infinity, Infinity],
        variableNames: ['nonpositive', 'upper', 'range', 'lower', 'nonnegative', 'free', 'curved'],
        A: dense([1, 2, 3, 4].map((value) => filled(7, value))),
        cl: [-Infinity, 0, 0, 1],
        cu: [1, 1, Infinity, 1],
        constraintNames: ['upper', 'range', 'lower', 'equation'],
      },
      { control: none },
    );
    expect(problem).toMatchObject({
      sense: 'maximize',
      name: 'order',
      variableNames: ['free', 'curved', 'nonnegative', 'lower', 'range', 'upper', 'nonpositive'],
      constraintNames: ['equation', 'lower', 'range', 'upper'],
    });
    expect([...multiply(problem.H, filled(7, 1))]).toEqual([0, -2, 0, 0, 0, 0, 0]);
    expect([...restore({ x: [9, 8, 7, 6, 0.5, -1, -2] }).x]).toEqual([-2, -1, 0.5, 6, 7, 9, 8]);
  });

  it('neither writes nor keeps what it is given', () => {
    const g = Float64Array.of(1, 2);
    const { restore } = presolve({
      n: 2,
      g,
      xl: [1, 1],
      H: dense([
        [2, -1],
        [-1, 2],
      ]),
    });
    const solution = { x: Float64Array.of(1, 1), z: Float64Array.of(2, 3) };
    const first = restore(solution);
    expect([...g]).toEqual([1, 2]);
    g.fill(0);
    expect(restore(solution)).toEqual(first);
    expect([first.objective, ...solution.x, ...solution.z]).toEqual([4, 1, 1, 2, 3]);
  });

  it('gives back the model itself if nothing applies, or it is interrupted', () => {
    const irreducible = modelOf(
      {
        n: 2,
        H: dense([
          [2, 1],
          [1, 2],
        ]),
      },
      settingsOf({}),
    );
    expect(reduceModel(irreducible, {}).model).toBe(irreducible);
    const model = modelOf(example, settingsOf({}));
    expect(reduceModel(model, {}, () => true).model).toBe(model);
  });

  it('follows a long chain of equations that meets a dense row', () => {
    const n = 5000;
    const [row, col, val] = [[], [], []];
    for (let j = 0; j < n; j++) {
      row.push(n - 1, ...(j > 0 ? [j - 1, j - 1] : []));
      col.push(j, ...(j > 0 ? [j, j - 1] : []));
      val.push(1, ...(j > 0 ? [1, -1] : []));
    }
    const [A, sides] = [{ type: 'coordinate', n, row, col, val } as const, [...filled(n - 1, 0), 2 * n]];
    const { problem, restore } = presolve({ n, A, g: filled(n, 1), cl: sides, cu: sides, xl: filled(n, 0) });
    expect(problem.n).toBe(0);
    expect([...restore({ x: [] }).x]).toEqual(filled(n, 2));
  });
});

describe('outcomes', () => {
  it.each<[string, number, Problem]>([
    ['crossed bounds', -4, { n: 1, xl: [2], xu: [1] }],
    ['an empty row that is not zero', -5, { n: 1, A: dense([[0]]), cl: [1] }],
    ['a row out of reach', -5, { n: 2, A: dense([[1, 1]]), cl: [3], xu: [1, 1] }],
    [
      'duplicate rows that disagree',
      -5,
      {
        n: 2,
        H: { type: 'identity', n: 2 },
        A: dense([
          [1, 1],
          [2, 2],
        ]),
        cl: [1, -9],
        cu: [9, 1],
      },
    ],
    ['a miss within the accuracy', 0, { n: 2, A: dense([[1, 1]]), cl: [2 + 1e-9], xu: [1, 1] }],
    ['a slope that nothing stops', -7, { n: 2, g: [-1, 0], A: dense([[1, -1]]), cl: [0], cu: [0], xl: [0, 0] }],
    ['negative curvature that nothing stops', -7, { n: 1, H: dense([[-1]]), xl: [0] }],
  ])('%s has status %i', (_, status, problem) => expect(presolve(problem).inform.status).toBe(status));

  it('refuses malformed input by name', () => {
    expect(() => presolve({ n: 2, g: [1] })).toThrow(SolverError);
    expect(() => presolve(example, { control: { pivotTol: 2 } })).toThrow(/control.pivotTol/);
    expect(() => presolve(example, { control: { maxPasses: 2 } as never })).toThrow(/maxPasses/);
    const { restore } = presolve(example, { control: none });
    expect(() => restore(undefined)).toThrow(/The solution must be an object/);
    expect(() => restore({ x: [1] })).toThrow(/x has length 1, but needs 6/);
    expect(() => restore({ x: filled(6, 0), y: filled(5, NaN) })).toThrow(/y\[0\] is NaN/);
  });
});

describe('nonconvex problems', () => {
  it('sets a concave variable to its better bound, not to its stationary point', () => {
    const { restore } = presolve({ n: 2, H: { type: 'diagonal', n: 2, val: [-2, -2] }, xl: [-1, -3], xu: [2, 1] });
    expect([...restore({ x: [] }).x]).toEqual([2, -3]);
  });

  it('does not fix a variable at a saddle', () => {
    const { problem, restore } = presolve({
      n: 2,
      H: dense([
        [0, -1],
        [-1, 0],
      ]),
      xl: [0, 0],
      xu: [1, 1],
    });
    expect([...restore(optimize(problem)).x]).toEqual([1, 1]);
  });
});

describe('controls', () => {
  const doubleton = (a: number): Problem => ({
    n: 2,
    H: { type: 'diagonal', n: 2, val: [0, 1] },
    g: [1, 0],
    A: dense([[a, 1]]),
    cl: [1],
    cu: [1],
  });

  it('refuses a small pivot, and growth', () => {
    expect(presolve(doubleton(0.1)).problem.m).toBe(0);
    expect(presolve(doubleton(0.1), { control: { pivotTol: 0.5 } }).problem.m).toBe(1);
    expect(presolve(doubleton(0.1), { control: { maxGrowthFactor: 2 } }).problem.m).toBe(1);
    expect(presolve(doubleton(1e-9)).problem.m).toBe(1);
  });

  it('adds implied bounds only when asked', () => {
    const problem: Problem = {
      n: 2,
      H: { type: 'identity', n: 2 },
      g: [-1, -1],
      A: dense([[1, 2]]),
      cu: [4],
      xl: [0, 0],
    };
    const upper = (control) => Array.from(presolve(problem, { control }).problem.xu, Math.fround);
    expect(upper({})).toEqual([Infinity, Infinity]);
    expect(upper({ finalXBounds: 'tightest' })).toEqual([4, 2]);
  });

  it('keeps to its limits and switches', () => {
    const inform = (control) => presolve(example, { control }).inform;
    expect(inform({ maxNbrTransforms: 2 }).nbrTransforms).toBe(2);
    expect(inform({ maxNbrPasses: 1 }).nbrPasses).toBe(1);
    expect(inform({}).counts).toMatchObject({ forcingRows: 1, unconstrainedVariables: 3 });
    expect(inform({ primalConstraintsFreq: 0 }).counts.forcingRows).toBe(0);
    expect(inform({ uncVariablesFreq: 0 }).counts.unconstrainedVariables).toBe(0);
    expect(presolve(example, { control: { dualTransformations: false } }).problem.n).toBe(3);
  });
});

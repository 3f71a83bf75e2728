import { createRegistry } from 'sparsolve';
import { createOptimizer, optimize } from 'sparsolve/optimize';
import { ma27 } from '@sparsolve/ma27';
import { expect, it } from 'vitest';
import { expectClose, expectRefusal, fromRows } from '../support';
import { PENTAGON, solvable } from './problems';

const { problem: LARGER } = solvable(3, true, 40);

it.each([
  { type: 'diagonal', n: 2, val: [2, 2] },
  { type: 'dense', symmetry: 'symmetric', n: 2, val: [2, 0, 2] },
  { type: 'dense_by_columns', n: 2, val: [2, 0, 0, 2] },
  { type: 'coordinate', symmetry: 'symmetric', indexBase: 1, n: 2, row: [1, 2, 2], col: [1, 2, 2], val: [2, 1, 1] },
  { type: 'sparse_by_rows', symmetry: 'symmetric', n: 2, ptr: [0, 1, 2], col: [0, 1], val: [2, 2] },
  { type: 'elemental', symmetry: 'symmetric', n: 2, ptr: [0, 1, 2], variables: [1, 0], val: [2, 2] },
])('takes H as $type', (H) => expectClose(optimize({ ...PENTAGON, H }).x, [1.4, 1.7], 9));

it('takes a symmetric A for both of its triangles, and a bound of 1e19 for none', () => {
  const A = { type: 'dense', symmetry: 'symmetric', n: 2, val: [1, 2, 1] };
  expectClose(optimize({ n: 2, A, cl: [5, 4], cu: [5, 4] }).x, [1, 2], 8);
  expect(optimize({ n: 1, g: [1], xl: [-1e19] }).inform.status).toBe(-7);
  expect(optimize({ n: 1, g: [1], xl: [-1e19] }, { control: { infinity: 1e20 } }).objective).toBe(-1e19);
});

it('changes none of the arrays that it is given', () => {
  const copy = structuredClone(LARGER);
  optimize(copy);
  expect(copy).toEqual(LARGER);
});

it.each([
  [{ g: [1] }, 'wrong-length', 'g has length 1'],
  [{ g: [1, NaN] }, 'not-finite', 'g[1]'],
  [{ xl: [0, NaN] }, 'bad-bound', 'xl[1]'],
  [{ m: 2 }, 'bad-problem', 'A is 3 x 2'],
  [
    {
      H: fromRows([
        [1, 2],
        [0, 1],
      ]),
    },
    'not-symmetric',
    '(1, 0)',
  ],
  [{ A: { type: 'coordinate', m: 3, n: 2, row: [7], col: [0], val: [1] } }, 'index-out-of-range', 'A: row[0]'],
  [{ sense: 'max' }, 'bad-problem', 'maximize'],
  [{ lb: [0, 0] }, 'unknown-option', 'lb'],
])('refuses a problem with %j', (change, code, words) =>
  expectRefusal(() => optimize({ ...PENTAGON, ...change }), code, words),
);

it.each([
  [{ method: 'lpb' }, 'not-linear', 'qpb'],
  [{ method: 'qbp' }, 'bad-option', 'qpb'],
  [{ control: { maxIt: 3 } }, 'unknown-option', 'maxit'],
  [{ control: { presolve: { passes: 3 } } }, 'unknown-option', 'control.presolve'],
  [{ control: { linearSolver: 'ma75' } }, 'solver-unknown', 'ma57'],
  [{ control: { signal: new AbortController() } }, 'bad-option', 'AbortSignal'],
  [{ control: { linearControl: { pivotControl: 'modify' } } }, 'bad-option', 'saddle point'],
])('refuses the options %j', (options, code, words) => expectRefusal(() => optimize(PENTAGON, options), code, words));

it('says which back-end a nonconvex problem needs', () => {
  const problem = {
    n: 2,
    H: fromRows([
      [0, 1],
      [1, 0],
    ]),
    xl: [-1, -1],
    xu: [1, 1],
  };
  expectRefusal(() => optimize(problem, { control: { linearSolver: 'ma48' } }), 'no-inertia', 'ma57');
});

it('reports crossed bounds by name', () => {
  const { inform } = optimize({ ...PENTAGON, xu: [1, -1], variableNames: ['a', 'b'] });
  expect(inform).toMatchObject({ status: -4, message: expect.stringContaining('Variable b') });
});

it('reports each iteration to the callback and the log', () => {
  const [reports, lines] = [[], []];
  const control = { onIteration: (report) => reports.push(report), log: (line) => lines.push(line) };
  const { inform, objective } = optimize(LARGER, { control });
  expect(reports.map(({ iteration }) => iteration)).toEqual(Array.from({ length: inform.iterations }, (_, k) => k + 1));
  expect(reports.at(-1).objective).toBeCloseTo(objective, 1);
  expect(lines.filter((line) => /^ +\d+ /.test(line))).toHaveLength(inform.iterations);
});

it('stops at a limit or a signal, with a point and no claim', () => {
  const controller = new AbortController();
  const stops = [
    [{ maxit: 2 }, -18, 2],
    [{ clockTimeLimit: 0 }, -19, 0],
    [{ cpuTimeLimit: 0 }, -19, 0],
    [{ signal: controller.signal, onIteration: ({ iteration }) => iteration === 2 && controller.abort() }, -19, 2],
  ];
  for (const [control, status, iterations] of stops) {
    const { x, inform } = optimize(LARGER, { control });
    expect(inform).toMatchObject({ status, iterations });
    expect(x.filter(Number.isFinite)).toHaveLength(LARGER.n);
  }
});

it('stops within a factorization whose progress the caller also follows', () => {
  const controller = new AbortController();
  const phases = [];
  const onProgress = ({ phase }) => phases.push(phase) && phase === 'factorize' && controller.abort();
  const control = { signal: controller.signal, linearControl: { onProgress } };
  expect(optimize(solvable(3, false, 40).problem, { control: { ...control, presolve: false } }).inform.status).toBe(
    -19,
  );
  expect(phases).not.toContain('solve');
});

it('gives a finite point when a working set overflows', () => {
  const { x, y, z, inform } = optimize(PENTAGON, { method: 'qpa', start: { x: [1e308, 1e308] } });
  expect([inform.status, [...x, ...y, ...z].every(Number.isFinite)]).toEqual([-16, true]);
});

it('reports a lack of memory as a SolverError', () => {
  const problem = {
    n: 1,
    get g() {
      throw new RangeError('Array buffer allocation failed');
    },
  };
  expectRefusal(() => optimize(problem), 'out-of-memory');
});

it('takes fewer iterations to looser tolerances', () => {
  const loose = Object.fromEntries(['P', 'D', 'C'].map((part) => [`stopRel${part}`, 0.1]));
  const iterations = (control) => optimize(LARGER, { control: { muPounce: 0, ...control } }).inform.iterations;
  expect(iterations(loose)).toBeLessThan(iterations({}));
});

it('analyses once for problems of one structure, and is usable after a callback throws', () => {
  let [analyses, fails] = [0, true];
  const counting = {
    ...ma27,
    name: 'counting',
    aliases: [],
    create(context) {
      analyses++;
      return ma27.create(context);
    },
  };
  const onIteration = () => {
    if (fails) throw new Error('no');
  };
  const optimizer = createOptimizer({
    registry: createRegistry([counting]),
    control: { linearSolver: 'counting', presolve: false, onIteration },
  });
  expectRefusal(() => optimizer.optimize(PENTAGON), 'callback-failed');
  fails = false;
  const before = analyses;
  const { x, inform } = optimizer.optimize({ ...PENTAGON, g: [-2, -2] });
  expectClose(x, [1, 1], 8);
  expect([before > 0, analyses - before, inform.time.analyse]).toEqual([true, 0, 0]);
  expect(optimizer.optimize(LARGER).inform.status).toBe(0);
  optimizer.terminate();
});

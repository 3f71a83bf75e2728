import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { optimize, presolve, type PresolveCounts } from '../../src/optimize';
import { settingsOf } from '../../src/optimize/control';
import { modelOf, signOf } from '../../src/optimize/problem';
import { measure } from '../../src/optimize/optimality';
import { Builder } from './presolve-problems';

const RUNS = 10;
const settings = settingsOf({});
const accurate = {
  presolve: false,
  stopAbsP: 1e-9,
  stopRelP: 1e-9,
  stopAbsD: 1e-9,
  stopRelD: 1e-9,
  stopAbsC: 1e-9,
  stopRelC: 1e-9,
};

/** Solves by way of presolve, and checks the optimality conditions and the objective on the original. */
function checkRoundTrip({ problem, objective }, control = {}) {
  const { problem: reduced, restore, inform } = presolve(problem, { control });
  expect(inform.status).toBe(0);
  const solution = optimize(reduced, { control: accurate });
  // A failure of the solver says nothing about `restore`; fast-check fails the test if that is common.
  fc.pre(solution.inform.status === 0);
  const point = restore(solution);
  const [y, z] = [point.y, point.z].map((multipliers) => multipliers.map((entry) => signOf(problem) * entry));
  expect(measure(modelOf(problem, settings), { x: point.x, y, z }, settings).worst).toBeLessThanOrEqual(1);
  expect(point.x.every((value, j) => value >= problem.xl[j] && value <= problem.xu[j])).toBe(true);
  expect(point.objective).toBeCloseTo(objective, 5);
  expect(solution.objective).toBeCloseTo(objective, 5);
  return inform.counts;
}

function forRandomProblems(numRuns: number, check: (b: Builder, isQuadratic: boolean, sense) => void) {
  const senses = fc.constantFrom('minimize', 'maximize');
  const property = fc.property(fc.noBias(fc.nat()), fc.boolean(), senses, (seed, isQuadratic, sense) =>
    check(new Builder(seed), isQuadratic, sense),
  );
  fc.assert(property, { numRuns, seed: 1, maxSkipsPerRun: 0.05, endOnFailure: true });
}

const scaled = (terms, ratio) => new Map<number, number>([...terms].map(([j, a]) => [j, ratio * a]));

/** Enters a new variable in the constraints, whose values and bounds move with it. */
function enter(b: Builder, j: number, entries: number[]) {
  entries.forEach((a, i) => {
    b.constraints[i].terms.set(j, a);
    for (const key of ['value', 'lower', 'upper']) b.constraints[i][key] += a * b.variables[j].value;
  });
  return j;
}
const inCore = (b: Builder, j: number) =>
  enter(
    b,
    j,
    [0, 1, 2, 3, 4].map(() => b.coefficient()),
  );

const plants: Record<keyof PresolveCounts, (b: Builder, core: number[]) => unknown> = {
  emptyRows: (b) => b.constraint(new Map()),
  singletonRows: (b) => b.constraint(b.terms([inCore(b, b.variable(5, 5))]), b.pick([0, 1]), b.pick([0, 1])),
  redundantRows: (b, core) => b.constraint(b.terms(core), 1e4, b.pick([1e4, Infinity])),
  redundantSides: (b, core) => b.constraint(new Map(core.map((j) => [j, 1])), 1e4, b.pick([0, 1])),
  forcingRows: (b) => {
    const [low, high] = [inCore(b, b.variable(0, 2)), inCore(b, b.variable(Infinity, 0))];
    const terms = new Map([
      [low, 2],
      [high, -0.3],
    ]);
    return b.pick([true, false]) ? b.constraint(terms, undefined, 0) : b.constraint(scaled(terms, -1), 0);
  },
  duplicateRows: (b) => b.constraint(scaled(b.constraints[0].terms, b.coefficient()), b.pick([0, 1]), b.pick([0, 1])),
  doubletonEquations: (b) =>
    b.constraint(b.terms([inCore(b, b.variable(1, 2)), inCore(b, b.variable(b.pick([0, 1]), 3))]), 0, 0),
  fixedVariables: (b, core) => b.squares.push(b.terms([inCore(b, b.variable(0, 0)), core[0]])),
  unconstrainedVariables: (b) => b.squares.push(b.terms([b.variable(undefined, 1)].slice(b.integer(0, 1)))),
  redundantVariables: (b, core) => {
    const j = b.variable(b.pick([1, Infinity]), Infinity);
    b.constraint(b.terms(core).set(j, 2), 0, Infinity).multiplier = 0;
    b.constraint(b.terms(core).set(j, -1), Infinity, 1);
  },
  freeSingletonColumns: (b, core) => {
    const reach = b.pick([1e4, Infinity]);
    b.constraint(b.terms([...core, b.variable(reach, reach)]), 0, b.pick([0, 1]));
  },
  slackColumns: (b, core) => b.constraint(b.terms([...core, b.variable(b.pick([0, 1]), 1)]), 0, 0),
  doubletonColumns: (b, core) => {
    const j = b.variable(1e4, b.pick([1e4, Infinity]));
    b.constraint(b.terms([j, ...core.slice(0, 3)]), 0, 0);
    b.constraint(b.terms([j, ...core.slice(2)]), b.pick([0, 1]), 1);
  },
  dominatedColumns: (b, core) => {
    const dear = b.variable(0, 3);
    b.variables[dear].multiplier = 1;
    const slack = b.variable(1, Infinity);
    b.constraint(b.terms(core).set(slack, 1).set(dear, 2), 0, Infinity).multiplier = 2;
  },
  activeRows: (b, core) => {
    const slack = b.variable(Infinity, 1);
    b.constraint(b.terms(core).set(slack, 1), 0, 5).multiplier = 2;
  },
  dependentVariables: (b) => {
    const [entries, ratio] = [[1, -2, 3, 0.5, -1], b.coefficient()];
    const j = enter(b, b.variable(1, 2), entries);
    const k = enter(
      b,
      b.variable(b.pick([0, 1, Infinity]), b.pick([1, Infinity])),
      entries.map((a) => ratio * a),
    );
    b.variables[k].multiplier = b.variables[j].multiplier = 0;
    // Costs that are sums of multipliers' terms could cancel to rounding error, and so not be in proportion.
    b.constraints.slice(1).forEach((row) => (row.multiplier = 0));
  },
  sparsifiedRows: (b, core) => {
    const { terms } = b.constraint(
      new Map([
        [core[0], 1],
        [core[1], -2],
        [core[2], 0.5],
        [core[3], 1],
      ]),
      0,
      0,
    );
    b.constraint(scaled(terms, b.coefficient()).set(core[4], 1).set(core[5], -3), b.pick([0, 1]), 1);
  },
  tighteningRows: (b) => {
    const variables = [0, 1, 2].map((k) => inCore(b, b.variable(k === 0 ? 2 : 0, Infinity)));
    b.constraint(new Map(variables.map((j) => [j, 2])), Infinity, 0);
  },
};

describe('restore gives an optimal point of the original', () => {
  it.each(Object.keys(plants))('after %s', (kind) => {
    forRandomProblems(RUNS, (b, isQuadratic, sense) => {
      plants[kind](b, b.core(6, isQuadratic));
      const counts = checkRoundTrip(b.finish(sense), kind === 'tighteningRows' ? { finalXBounds: 'tightest' } : {});
      expect(counts[kind]).toBeGreaterThan(0);
    });
  });

  it.each([{}, { finalXBounds: 'tightest' }, { dualTransformations: false }, { maxNbrTransforms: 5 }])(
    'after whatever applies to a sparse, degenerate problem, with %o',
    (control) => {
      forRandomProblems(8 * RUNS, (b, isQuadratic, sense) => {
        for (let j = b.integer(2, 14); j > 0; j--) b.variable();
        for (let i = b.integer(1, 12); i > 0; i--) b.constraint(b.someTerms(b.integer(1, 5)));
        for (let k = isQuadratic ? b.integer(1, 3) : 0; k > 0; k--) b.squares.push(b.someTerms(b.integer(1, 2)));
        checkRoundTrip(b.finish(sense), control);
      });
    },
  );
});

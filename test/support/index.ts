import fc from 'fast-check';
import { SolverError } from 'sparsolve';
import { expect } from 'vitest';
import { Equations } from '../../src/conformance/equations';
import { makeSample } from '../../src/conformance/sample';

export { altered, reference } from './reference';
export { Equations };

/** Controls under which a solve shows the factors as they are. */
export const UNREFINED = { maxIterativeRefinements: 0, verify: false };

/** Checks a property on the same cases at every run. */
export const forAll = (cases, check, numRuns) => fc.assert(fc.property(cases, check), { seed: 1983, numRuns });

/** A matrix of known rank, inertia and determinant; by default real, symmetric and positive definite. */
export const sampleOf = (recipe, seed = 0) => makeSample({ field: 'real', symmetry: 'symmetric', ...recipe }, seed);

/** A real matrix from its rows. */
export const fromRows = (rows) => ({ type: 'dense', m: rows.length, n: rows[0].length, val: rows.flat() });

/** The SolverError that `work` must throw. */
export function failureOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof SolverError) return error;
    throw error;
  }
  return expect.unreachable('The call should have failed.');
}

/** Expects a failure with this code, and a message that holds these words. */
export function expectRefusal(work, code, words = '') {
  const error = failureOf(work);
  expect(error.code, error.message).toBe(code);
  expect(error.message).toContain(words);
  return error;
}

export function expectClose(actual, expected, digits = 12) {
  expect([...actual]).toEqual([...expected].map((value) => expect.closeTo(value, digits)));
}

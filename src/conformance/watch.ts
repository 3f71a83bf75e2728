import type { Backend, Factorizer } from '../contract/backend';
import type { HoldsFronts } from '../contract/fronts';

/** Throws an error that says what a back-end did wrong. */
export function demand(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

function leavingUnchanged<Result>(arrays: (Int32Array | Float64Array | undefined)[], work: () => Result): Result {
  const copies = arrays.map((array) => array?.slice());
  const result = work();
  const isIntact = arrays.every((array, at) => !array || array.every((value, k) => Object.is(value, copies[at]![k])));
  demand(isIntact, 'it changed an array that it may only read');
  return result;
}

function watchFactorizer(inner: Factorizer & Partial<HoldsFronts>): Factorizer & Partial<HoldsFronts> {
  return {
    analyse: (pattern, hints) =>
      leavingUnchanged([pattern.ptr, pattern.row, hints.values], () => inner.analyse(pattern, hints)),
    factorize: (matrix, hints) =>
      leavingUnchanged([matrix.ptr, matrix.row, matrix.val], () => inner.factorize(matrix, hints)),
    // The facade reuses `x`, so whatever a back-end does not write is garbage.
    solve: (b, x, request) => inner.solve(b, x.fill(NaN), request),
    determinant: inner.determinant?.bind(inner),
    pivotOrder: inner.pivotOrder?.bind(inner),
    terminate: inner.terminate?.bind(inner),
    fronts: inner.fronts?.bind(inner),
    restore: inner.restore?.bind(inner),
    get columnOfRow() {
      return inner.columnOfRow;
    },
  };
}

/** The back-end, held to the parts of the contract that the facade takes on trust. */
export function watched(backend: Backend): Backend {
  return { ...backend, create: (context) => watchFactorizer(backend.create(context)) };
}

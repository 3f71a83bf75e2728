// What every outside solver needs around it: the empty matrix, its threads, and the release of a forgotten solver.
import type { BackendContext, Factorizer } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import type { NativeLibrary } from './library';

type Complete = Required<Omit<Factorizer, 'pivotOrder'>>;

const forgotten = /* @__PURE__ */ new FinalizationRegistry<Complete>((inner) => inner.terminate());

/** A factorizer that `inner` serves for matrices of order 1 or more. `blas` is the library whose OpenBLAS it runs on. */
export function guardedFactorizer(inner: Complete, context: BackendContext, blas?: NativeLibrary): Factorizer {
  let isEmpty = false;
  let ofEmpty: FactorInform = {};
  const hasOpenBlas = blas?.symbol('openblas_get_num_threads');

  /** OpenBLAS has one setting for the whole process, so it is put back. */
  function onThreads<Result>(work: () => Result): Result {
    const { threads } = context.control;
    if (threads === 'auto' || !hasOpenBlas) return work();
    const before = blas!.func('openblas_get_num_threads', 'i:')();
    const setThreads = blas!.func('openblas_set_num_threads', 'v:i');
    setThreads(threads);
    try {
      return work();
    } finally {
      setThreads(before);
    }
  }

  const outer: Factorizer = {
    analyse(pattern, hints) {
      isEmpty = pattern.n === 0;
      ofEmpty = { rank: 0, negativeEigenvalues: pattern.symmetry === 'general' ? undefined : 0 };
      return { kernels: 'native', ...(!isEmpty && inner.analyse(pattern, hints)) };
    },
    factorize: (matrix, hints) => (isEmpty ? ofEmpty : onThreads(() => inner.factorize(matrix, hints))),
    solve(b, x, request) {
      if (x.length > 0) onThreads(() => inner.solve(b, x, request));
    },
    determinant: () => (isEmpty ? { sign: 1, logAbs: 0 } : inner.determinant()),
    terminate() {
      forgotten.unregister(inner);
      inner.terminate();
    },
  };
  forgotten.register(outer, inner, inner);
  return outer;
}

import { SolverError, Status } from 'sparsolve/backend';
import { lazyLibrary, type Located, type NativeLibrary } from 'sparsolve/internal';

/** A library that passed its checks. */
export type Found = Extract<Located, { version: string }>;

/** SuiteSparse 5 is the release whose headers the layouts here follow. Each function's name fixes its integer width. */
function suiteSparse(stem: string, major: number, entry: string): () => Located {
  return lazyLibrary({
    stem,
    versioned: [`lib${stem}.so.${major}`],
    install: 'SuiteSparse 5 (Debian 12: libsuitesparse-dev)',
    check(library: NativeLibrary): string {
      const version = new Int32Array(3);
      library.func('SuiteSparse_version', 'i:p')(version);
      if (version[0] !== 5) throw new Error(`the structures of SuiteSparse ${version.join('.')} are not known`);
      if (!library.symbol(entry)) throw new Error(`it lacks ${entry}`);
      return version.join('.');
    },
  });
}

export const findCholmod = /* @__PURE__ */ suiteSparse('cholmod', 3, 'cholmod_factorize');
export const findUmfpack = /* @__PURE__ */ suiteSparse('umfpack', 5, 'umfpack_dl_numeric');
export const findKlu = /* @__PURE__ */ suiteSparse('klu', 1, 'klu_factor');

export function singularError(name: string): SolverError {
  return new SolverError(
    Status.factorization,
    'singular',
    `${name} met a zero pivot, and takes no singular matrix. Use ma48, or 'auto'.`,
  );
}

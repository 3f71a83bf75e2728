import { defineBackend, type Backend } from 'sparsolve/backend';
import { guardedFactorizer } from 'sparsolve/internal';
import { MumpsFactorizer } from './factorizer';
import { Instance } from './instance';
import { findSequential } from './library';
import { findParallel, whyNoMpi } from './mpi/launch';
import { MPI_RULES, type MumpsMpiOptions } from './mpi/options';
import { Ranks } from './mpi/ranks';

declare module 'sparsolve/backend' {
  interface BackendControls {
    /** The options of `mumps-mpi`. */
    'mumps-mpi': MumpsMpiOptions;
  }
}

const capabilities = {
  matrices: 'general',
  keepsSymmetry: true,
  native: true,
  singular: true,
  inertia: true,
  determinant: true,
  permutation: true,
} as const;

/** The system's sequential MUMPS: multifrontal L D L^T and LU (Amestoy, Duff, L'Excellent and Koster, 2001). */
export const mumps: Backend = defineBackend({
  name: 'mumps',
  description: "sparse symmetric or unsymmetric: the system's MUMPS",
  capabilities,
  unavailable: () => findSequential().reason,
  create(context) {
    const { library, version } = findSequential();
    return guardedFactorizer(new MumpsFactorizer(new Instance(library!), context, version!), context, library);
  },
});

/** The system's parallel MUMPS, on MPI ranks that `mpirun` starts. */
export const mumpsMpi: Backend = defineBackend<MumpsMpiOptions>({
  name: 'mumps-mpi',
  description: "sparse symmetric or unsymmetric: the system's MUMPS on MPI ranks",
  capabilities,
  options: MPI_RULES,
  fallbacks: ['mumps'],
  unavailable: whyNoMpi,
  create: (context) =>
    guardedFactorizer(new MumpsFactorizer(new Ranks(context), context, findParallel().version!), context),
});

import type { Backend, BackendDefinition } from '../contract/backend';
import { defineBackend } from '../contract/define-backend';
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';

type Capabilities = BackendDefinition['capabilities'];

const DEFINITE: Capabilities = { matrices: 'definite' };
const SYMMETRIC: Capabilities = { matrices: 'symmetric' };
const EITHER: Capabilities = { matrices: 'general', keepsSymmetry: true };
const RECTANGULAR: Capabilities = { matrices: 'general', rectangular: true };

function absent(name: string, capabilities: Capabilities, reason: string, aliases: string[] = []): Backend {
  return defineBackend({
    name,
    aliases,
    capabilities,
    unavailable: () => reason,
    create() {
      throw new SolverError(Status.unavailable, 'solver-unavailable', reason);
    },
  });
}

function ours(name: string, capabilities: Capabilities, home = name, aliases?: string[]): Backend {
  return absent(
    name,
    capabilities,
    `it is not in this registry; import it from @sparsolve/${home} and register it`,
    aliases,
  );
}

function unwritten(name: string, capabilities: Capabilities, what: string): Backend {
  return absent(name, capabilities, `sparsolve has no package for ${what}`);
}

/** Stand-ins for the names in SLS's table, so that a name without a package falls back instead of being unknown. */
export function knownNames(): Backend[] {
  return [
    ours('ma27', SYMMETRIC, 'ma27', ['sils']),
    ours('ma57', SYMMETRIC),
    ours('me47', { matrices: 'symmetric', fields: ['real', 'complex'] }),
    ours('ma41', { matrices: 'general' }),
    ours('ma48', RECTANGULAR),
    ours('gls', RECTANGULAR),
    ours('potr', DEFINITE, 'lapack'),
    ours('sytr', SYMMETRIC, 'lapack'),
    ours('pbtr', DEFINITE, 'lapack'),
    ours('getr', RECTANGULAR, 'lapack'),
    ours('ma77', SYMMETRIC),
    unwritten('ma86', SYMMETRIC, 'the supernodal indefinite method of HSL_MA86'),
    ours('ma87', DEFINITE),
    ours('ma97', SYMMETRIC),
    ours('cg', { ...DEFINITE, iterative: true }, 'krylov'),
    ...['minres', 'symmbk'].map((name) => ours(name, { ...SYMMETRIC, iterative: true }, 'krylov')),
    ...['gmres', 'bicgstab', 'cgs'].map((name) => ours(name, { matrices: 'general', iterative: true }, 'krylov')),
    ours('amg', { matrices: 'general', iterative: true }),
    unwritten('ssids', SYMMETRIC, "SPRAL's SSIDS"),
    ours('mumps', EITHER),
    ours('mumps-mpi', EITHER, 'mumps'),
    ours('cholmod', DEFINITE, 'suitesparse'),
    ours('umfpack', { matrices: 'general' }, 'suitesparse'),
    ours('klu', { matrices: 'general' }, 'suitesparse'),
    unwritten('pardiso', SYMMETRIC, 'PARDISO'),
    unwritten('mkl_pardiso', SYMMETRIC, "Intel MKL's PARDISO"),
    unwritten('pastix', SYMMETRIC, 'PaStiX'),
    unwritten('wsmp', SYMMETRIC, 'WSMP'),
  ];
}

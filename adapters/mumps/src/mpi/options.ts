import type { OptionRules } from 'sparsolve/backend';

/** The options under `control['mumps-mpi']`. All but `timeout` act when the ranks start. */
export interface MumpsMpiOptions {
  /** The number of MPI processes. Default 2. */
  ranks: number;
  /** The path of an Open MPI host file. Without one the ranks run on this machine, and talk through shared memory. */
  hostFile: string | undefined;
  /** Further arguments for `mpirun`, one to an item. No shell sees them. */
  launcherArguments: readonly string[] | undefined;
  /** The seconds for which a rank may give no sign of life, at its start too. A rank at work gives them. Default 60. */
  stallTimeout: number;
  /** The seconds that one call of MUMPS may take, which bounds ranks that live but never finish. Default 3600. */
  timeout: number;
}

export const MPI_RULES: OptionRules<MumpsMpiOptions> = {
  ranks: { type: 'integer', min: 1, max: 65536, default: 2 },
  hostFile: { type: 'string' },
  launcherArguments: { type: 'object' },
  stallTimeout: { type: 'number', min: 1, default: 60 },
  timeout: { type: 'number', min: 0, default: 3600 },
};

// Finding Open MPI's launcher and MUMPS, and the command that starts the ranks.
import { SolverError, Status, type BackendContext } from 'sparsolve/backend';
import { environmentVariable, lazyLibrary, nodeModule } from 'sparsolve/internal';
import { RANK_SCRIPT } from '../generated/rank';
import { checkMumps } from '../library';
import type { MumpsMpiOptions } from './options';
import type { Launch, RankSetup } from './protocol';

const INSTALL = 'MUMPS 5.5 on Open MPI (Debian 12: libmumps-dev and openmpi-bin)';

export const findParallel = /* @__PURE__ */ lazyLibrary({
  stem: 'dmumps',
  versioned: ['libdmumps-5.5.so'],
  install: INSTALL,
  check(library) {
    const version = checkMumps(library);
    if (!library.symbol('ompi_mpi_comm_world')) throw new Error('it was not built on Open MPI');
    return version;
  },
});

/** Debian's plain `mpirun` may be another MPI's. */
function findLauncher(): string | undefined {
  const { delimiter, resolve } = nodeModule('path')!;
  const folders = environmentVariable('PATH')?.split(delimiter).filter(Boolean) ?? [];
  return folders
    .flatMap((folder) => ['mpirun.openmpi', 'mpirun'].map((name) => resolve(folder, name)))
    .find(nodeModule('fs')!.existsSync);
}

export function whyNoMpi(): string | undefined {
  return findParallel().reason ?? (findLauncher() ? undefined : `mpirun is not on the PATH; install ${INSTALL}`);
}

/** No remote shell, and no interface but loopback. These are defaults, which the caller's environment and arguments override. */
export const oneMachine = (): Record<string, string> => ({
  OMPI_MCA_plm: 'isolated',
  OMPI_MCA_ras: '^slurm,gridengine,tm,lsf',
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_btl_vader_single_copy_mechanism: 'none',
  OMPI_MCA_oob_tcp_if_include: process.platform === 'darwin' ? 'lo0' : 'lo',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  // Ranks that spin while they wait starve each other where cores are shared.
  OMPI_MCA_mpi_yield_when_idle: '1',
  // This plug-in would try to open X displays.
  HWLOC_COMPONENTS: '-gl',
});

const badOption = (message: string): SolverError =>
  new SolverError(Status.badInput, 'bad-option', `control['mumps-mpi'].${message}`);

export function launchFor({ options, control }: BackendContext<MumpsMpiOptions>): Omit<Launch, 'port' | 'news'> {
  const { ranks, hostFile, launcherArguments = [], stallTimeout } = options;
  if (!Array.isArray(launcherArguments) || !launcherArguments.every((item) => typeof item === 'string'))
    throw badOption('launcherArguments must be an array of strings.');
  if (hostFile !== undefined && !nodeModule('fs')!.existsSync(hostFile))
    throw badOption(`hostFile names no file: '${hostFile}'.`);
  const { koffiPath: koffi, path: library } = findParallel().library!;
  const setup: RankSetup = { koffi, library, pulseMilliseconds: Math.min(1000, 200 * stallTimeout) };
  const threads = control.threads === 'auto' ? 1 : control.threads;
  return {
    program: findLauncher() ?? 'mpirun',
    arguments: [
      ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
      ...(hostFile === undefined ? [] : ['--hostfile', nodeModule('path')!.resolve(hostFile)]),
      ...['-n', String(ranks), '-x', `OPENBLAS_NUM_THREADS=${threads}`, '-x', `OMP_NUM_THREADS=${threads}`],
      ...launcherArguments,
      ...[process.execPath, '-e', RANK_SCRIPT, JSON.stringify(setup)],
    ],
    // The caller's loaders and debugger are not for the ranks.
    environment: { ...(hostFile === undefined && oneMachine()), ...process.env, NODE_OPTIONS: undefined },
    ranks,
    stallSeconds: stallTimeout,
  };
}

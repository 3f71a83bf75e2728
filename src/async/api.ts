import { requireApart } from '../facade/columns';
import type { SolverName } from '../facade/request';
import type { Solution } from '../facade/types';
import type { Matrix } from '../matrix/types';
import { unpackError } from './errors';
import { checkedOptions, withoutSignal } from './hooks';
import { delivered } from './into';
import { Lease } from './lease';
import { Parcel } from './parcel';
import { Pool } from './pool';
import type { Library } from './server';
import { openSolver } from './solver';
import type { AsyncSolver, InitializeAsyncOptions, SolveAsyncOptions } from './types';

let shared: Pool | undefined;

export async function initializeOnWorker(
  library: Library,
  name: SolverName | undefined,
  given: InitializeAsyncOptions = {},
): Promise<AsyncSolver> {
  const options = checkedOptions(given, "initializeAsync's options");
  return openSolver(new Lease((shared ??= new Pool(library)), options.fallback !== false), name, options);
}

export async function solveOnWorker(
  library: Library,
  matrix: Matrix,
  b: ArrayLike<number>,
  given: SolveAsyncOptions = {},
): Promise<Solution> {
  const options = checkedOptions(given, "solveAsync's options");
  const { control, into } = options;
  requireApart(into, b);
  const parcel = new Parcel([matrix, b, { ...options, control: withoutSignal(control) }]);
  const pool = (shared ??= new Pool(library));
  const lease = new Lease(pool, options.fallback !== false);
  const { value, error } = await pool.inTurn(
    () => lease.call('once', parcel, control).finally(() => lease.release()),
    control.signal,
  );
  if (error) throw unpackError(error);
  const { x, inform } = value as Solution;
  return { x: await delivered(x, into), inform };
}

// The file of -o.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { SolverError, Status } from '../index';
import { UsageError } from './command';

/** Which file a path leads to, whatever its spelling and links. */
function identity(path: string | undefined): string | undefined {
  try {
    const stats = statSync(path ?? '', { bigint: true });
    return stats.isFile() || stats.isDirectory() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Before the work rather than after it. */
export function checkOutput(output: string, inputs: (string | undefined)[]): void {
  const target = identity(output);
  if (target && inputs.map(identity).includes(target))
    throw new UsageError(`-o would overwrite the input file ${output}.`);
  if (!identity(dirname(output))) {
    throw new SolverError(
      Status.file,
      'cannot-write',
      `Cannot write ${output}: there is no folder ${dirname(output)}.`,
    );
  }
}

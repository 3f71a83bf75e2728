// The file of -o or --html.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { SolverError, Status } from '../index';
import { UsageError } from './command';
import { STANDARD_INPUT } from './input';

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
export function checkOutput(output: string, inputs: (string | undefined)[], option = '-o'): void {
  const target = identity(output);
  if (target && inputs.map((input) => identity(input === STANDARD_INPUT ? '/dev/stdin' : input)).includes(target))
    throw new UsageError(`${option} would overwrite the input file ${output}.`);
  if (!identity(dirname(output))) {
    throw new SolverError(
      Status.file,
      'cannot-write',
      `Cannot write ${output}: there is no folder ${dirname(output)}.`,
    );
  }
}

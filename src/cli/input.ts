// The files that a command reads, of which one may be standard input.
import { shown } from '../contract/suggest';
import { Feeder } from '../io/feeder';
import { chunksOf, readFileWith } from '../io/read';
import { readAnyMatrix } from '../io/recognize';
import type { Scanner } from '../io/scanner';
import type { MatrixFile, Reading } from '../io/types';
import { fileFailure } from '../platform/files';
import { UsageError } from './command';
import type { ProgressBar } from './progress';

/** The path that stands for standard input. */
export const STANDARD_INPUT = '-';

/** A path as reports show it. */
export function inputName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** All of it. The path /dev/stdin would not do: Windows lacks it, and it cannot open a socket. */
export async function standardInput(): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  try {
    for await (const chunk of process.stdin) chunks.push(chunk as Uint8Array);
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileFailure('read', inputName(STANDARD_INPUT), error);
  }
}

/** Runs a parser on a file or on standard input, gzipped or not. */
export async function readInput<Result>(parser: (scanner: Scanner) => Reading<Result>, path: string): Promise<Result> {
  if (path !== STANDARD_INPUT) return readFileWith(parser, path);
  const feeder = new Feeder(parser, inputName(path));
  for (const chunk of chunksOf(await standardInput(), 'sparsolve')) feeder.push(chunk);
  return feeder.finish();
}

/** From this many entries on, a first step that reports nothing may take seconds. */
const MANY_ENTRIES = 500_000;

/** Reads a command's matrix. */
export async function inputMatrix(path: string, bar: ProgressBar): Promise<MatrixFile> {
  // Whatever feeds a pipe may be writing to the terminal too.
  if (path !== STANDARD_INPUT) bar.show('read');
  const matrix = await readInput(readAnyMatrix, path);
  bar.clear();
  if ('val' in matrix && (matrix.val?.length ?? 0) >= MANY_ENTRIES) bar.expectLongRun();
  return matrix;
}

/** The one matrix file among a command's arguments. `rhs` is the file of `--rhs`. */
export function matrixArgument(command: string, [file, extra]: string[], rhs?: string): string {
  if (!file) throw new UsageError(`${command} needs a matrix file, or - for standard input.`);
  if (extra !== undefined) {
    const [what, option] = command === 'inspect' ? ['for the page', '--html'] : ['a right-hand side', '--rhs'];
    throw new UsageError(`${command} takes one matrix file. If ${shown(extra)} is ${what}, put ${option} before it.`);
  }
  if (file === STANDARD_INPUT && rhs === STANDARD_INPUT)
    throw new UsageError('Standard input can hold the matrix or the right-hand sides, but not both.');
  return file;
}

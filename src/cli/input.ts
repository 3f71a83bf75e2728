// The files that a command reads, of which one may be standard input.
import { shown } from '../contract/suggest';
import { checkLimits, type ReadLimits } from '../io/limits';
import { readWith } from '../io/read';
import { readAnyMatrix } from '../io/recognize';
import type { Scanner } from '../io/scanner';
import type { MatrixFile, Reading } from '../io/types';
import { fileName } from '../platform/file-errors';
import { readChunks, streamChunks } from '../platform/files';
import type { Chunk } from '../platform/gunzip';
import { UsageError } from './command';
import { controlFrom } from './control';
import type { ProgressBar } from './progress';

/** The path that stands for standard input. */
export const STANDARD_INPUT = '-';

/** A path as reports show it. */
export function inputName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** The option that sets a limit on the files. */
export const LIMIT_OPTION = { limit: { type: 'string', multiple: true } } as const;

/** The limits that `--limit key=value` options spell. */
export function limitsFrom({ limit = [] }: { limit?: string[] }): ReadLimits {
  return checkLimits(controlFrom(limit, 'maxOrder=1e9', '--limit'));
}

/** The content of a file or of standard input, and its name for messages. */
export function openInput(path: string): [chunks: AsyncIterable<Chunk>, name: string] {
  if (path !== STANDARD_INPUT) return [readChunks(path), fileName(path)];
  // The path /dev/stdin would not do: Windows lacks it, and it cannot open a socket.
  return [streamChunks(process.stdin, inputName(path)), inputName(path)];
}

/** Runs a parser on a file or on standard input, gzipped or not. */
export function readInput<Result>(
  parser: (scanner: Scanner) => Reading<Result>,
  path: string,
  limits: ReadLimits,
): Promise<Result> {
  return readWith(parser, ...openInput(path), limits);
}

/** From this many entries on, a first step that reports nothing may take seconds. */
const MANY_ENTRIES = 500_000;

/** Reads a command's matrix. */
export async function inputMatrix(path: string, bar: ProgressBar, limits: ReadLimits): Promise<MatrixFile> {
  // Whatever feeds a pipe may be writing to the terminal too.
  if (path !== STANDARD_INPUT) bar.show('read');
  const matrix = await readInput(readAnyMatrix, path, limits);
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

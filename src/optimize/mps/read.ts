import { SolverError } from '../../contract/error';
import { checkOptions } from '../../contract/options';
import { Feeder } from '../../io/feeder';
import { chunksOf } from '../../io/read';
import { fileName } from '../../platform/file-errors';
import { readChunks } from '../../platform/files';
import type { Chunk } from '../../platform/gunzip';
import type { Problem } from '../types';
import { READ_RULES, type ReadProblemOptions } from './options';
import { readMps } from './sections';

/** Reads a file as free and, if that fails, again as fixed. If both fail, the one that came further knows why. */
class Attempts {
  private readonly options: ReadProblemOptions;
  private feeder: Feeder<Problem>;
  /** The bytes so far, while the fixed format remains to be tried: a pipe cannot be read twice. */
  private kept: Chunk[] | undefined;
  private failure: { error: SolverError; line: number } | undefined;

  constructor(
    options: unknown,
    private readonly name?: string,
  ) {
    this.options = checkOptions(options, READ_RULES, 'options');
    const { format = 'auto' } = this.options;
    this.feeder = this.feederFor(format);
    if (format === 'auto') this.kept = [];
  }

  push(chunk: Chunk): void {
    this.kept?.push({ ...chunk, bytes: new Uint8Array(chunk.bytes) });
    try {
      this.feeder.push(chunk);
    } catch (error) {
      this.startAgain(error);
    }
  }

  finish(): Problem {
    try {
      return this.feeder.finish();
    } catch (error) {
      this.startAgain(error);
      return this.finish();
    }
  }

  private feederFor(format: ReadProblemOptions['format']): Feeder<Problem> {
    return new Feeder((scanner) => readMps(scanner, { ...this.options, format }), this.name, this.options);
  }

  private startAgain(error: unknown): void {
    const { kept, failure } = this;
    const { line } = this.feeder.scanner;
    if (!(error instanceof SolverError)) throw error;
    if (failure && failure.line >= line) throw failure.error;
    if (!kept || error.code !== 'bad-file') throw error;
    this.failure = { error, line };
    this.kept = undefined;
    this.feeder = this.feederFor('fixed');
    for (const chunk of kept) this.push(chunk);
  }
}

/**
 * The linear or quadratic program in the text or bytes of an MPS or QPS file, fixed or free. Bytes may be gzipped.
 * @throws SolverError with status -21, naming the line and the cause, if the content is malformed or not such a program.
 */
export function parseProblem(content: string | Uint8Array | ArrayBuffer, options: ReadProblemOptions = {}): Problem {
  const attempts = new Attempts(options);
  for (const chunk of chunksOf(content, 'parseProblem')) attempts.push(chunk);
  return attempts.finish();
}

/** The program in a stream of chunks. `name` is for messages. */
export async function streamProblem(
  chunks: AsyncIterable<Chunk>,
  name: string,
  options: ReadProblemOptions,
): Promise<Problem> {
  const attempts = new Attempts(options, name);
  for await (const chunk of chunks) attempts.push(chunk);
  return attempts.finish();
}

/**
 * Reads a linear or quadratic program from an MPS or QPS file, fixed or free, gzipped or not. Node only.
 * @throws SolverError with status -21, naming the file, the line and the cause, as {@link parseProblem} does.
 */
export async function readProblem(path: string | URL, options: ReadProblemOptions = {}): Promise<Problem> {
  return streamProblem(readChunks(path), fileName(path), options);
}

import { badInput } from '../contract/error';
import { shown } from '../contract/suggest';
import { bytesOf } from '../matrix/arrays';
import { fileName } from '../platform/file-errors';
import { readChunks } from '../platform/files';
import { gunzip, isGzip, type Chunk } from '../platform/gunzip';
import { Feeder, PIECE_BYTES } from './feeder';
import { checkLimits, type ReadLimits } from './limits';
import { readAnyMatrix } from './recognize';
import type { Scanner } from './scanner';
import type { MatrixFile, Reading } from './types';

function* encoded(text: string): Generator<Chunk> {
  const encoder = new TextEncoder();
  for (let at = 0, end; at < text.length; at = end) {
    // The halves of a surrogate pair stay together.
    end = at + PIECE_BYTES + (text.codePointAt(at + PIECE_BYTES - 1)! > 0xffff ? 1 : 0);
    yield { bytes: encoder.encode(text.slice(at, end)) };
  }
}

function checkedBytes(content: ArrayBufferView | ArrayBuffer, caller: string): Uint8Array {
  if (ArrayBuffer.isView(content)) return bytesOf(content);
  // Unlike instanceof, this knows a buffer from another frame or context.
  if (Object.prototype.toString.call(content) === '[object ArrayBuffer]') return new Uint8Array(content);
  throw badInput(
    'bad-content',
    `${caller} takes a file's text, or its bytes as a Uint8Array or ArrayBuffer, not ${shown(content)}.`,
  );
}

/** The bytes of a text or a buffer, unpacked if they are gzip. Each chunk is valid until the next is asked for. */
export function chunksOf(content: string | Uint8Array | ArrayBuffer, caller: string): Iterable<Chunk> {
  if (typeof content === 'string') return encoded(content);
  const bytes = checkedBytes(content, caller);
  return isGzip(bytes) ? gunzip(bytes) : [{ bytes }];
}

/** Parses a matrix file within these limits. */
export function parseMatrix(content: string | Uint8Array | ArrayBuffer, limits: ReadLimits | undefined): MatrixFile;
/**
 * The matrix in the text or bytes of a Matrix Market, Harwell-Boeing or Rutherford-Boeing file. Bytes may be gzipped.
 * @throws SolverError with status -21, naming the line and the cause, if the content is malformed or past a limit.
 */
export function parseMatrix(content: string | Uint8Array | ArrayBuffer): MatrixFile;
export function parseMatrix(content: string | Uint8Array | ArrayBuffer, limits?: ReadLimits): MatrixFile {
  const feeder = new Feeder(readAnyMatrix, undefined, checkLimits(limits));
  for (const chunk of chunksOf(content, 'parseMatrix')) feeder.push(chunk);
  return feeder.finish();
}

/** Streams chunks through a parser. `name` is for messages. */
export async function readWith<Result>(
  parser: (scanner: Scanner) => Reading<Result>,
  chunks: AsyncIterable<Chunk>,
  name: string,
  limits: ReadLimits,
): Promise<Result> {
  const feeder = new Feeder(parser, name, limits);
  for await (const chunk of chunks) feeder.push(chunk);
  return feeder.finish();
}

/** Reads a matrix file within these limits. Node only. */
export function readMatrix(path: string | URL, limits: ReadLimits | undefined): Promise<MatrixFile>;
/**
 * Reads a Matrix Market, Harwell-Boeing or Rutherford-Boeing file of any size, gzipped or not. Node only.
 * @throws SolverError with status -21, naming the file, the line and the cause, if it is unreadable, malformed or
 * past a limit.
 */
export function readMatrix(path: string | URL): Promise<MatrixFile>;
export async function readMatrix(path: string | URL, limits?: ReadLimits): Promise<MatrixFile> {
  return readWith(readAnyMatrix, readChunks(path), fileName(path), checkLimits(limits));
}

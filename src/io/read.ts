import { badInput } from '../contract/error';
import { shown } from '../contract/suggest';
import { fileName, readChunks } from '../platform/files';
import { gunzip, isGzip } from '../platform/gunzip';
import { Feeder, PIECE_BYTES } from './feeder';
import { readAnyMatrix } from './recognize';
import type { Scanner } from './scanner';
import type { MatrixFile, Reading } from './types';

function* encoded(text: string): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (let at = 0; at < text.length; at += PIECE_BYTES) yield encoder.encode(text.slice(at, at + PIECE_BYTES));
}

function bytesOf(content: ArrayBufferView | ArrayBuffer, caller: string): Uint8Array {
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  // Unlike instanceof, this knows a buffer from another frame or context.
  if (Object.prototype.toString.call(content) === '[object ArrayBuffer]') return new Uint8Array(content);
  throw badInput(
    'bad-content',
    `${caller} takes a file's text, or its bytes as a Uint8Array or ArrayBuffer, not ${shown(content)}.`,
  );
}

/** The bytes of a text or a buffer, unpacked if they are gzip. Each chunk is valid until the next is asked for. */
export function chunksOf(content: string | Uint8Array | ArrayBuffer, caller: string): Iterable<Uint8Array> {
  if (typeof content === 'string') return encoded(content);
  const bytes = bytesOf(content, caller);
  return isGzip(bytes) ? gunzip(bytes) : [bytes];
}

/**
 * The matrix in the text or bytes of a Matrix Market, Harwell-Boeing or Rutherford-Boeing file. Bytes may be gzipped.
 * @throws SolverError with status -21, naming the line and the cause, if the content is malformed.
 */
export function parseMatrix(content: string | Uint8Array | ArrayBuffer): MatrixFile {
  const feeder = new Feeder(readAnyMatrix);
  for (const chunk of chunksOf(content, 'parseMatrix')) feeder.push(chunk);
  return feeder.finish();
}

/** Streams a file, gzipped or not, through a parser. */
export async function readFileWith<Result>(
  parser: (scanner: Scanner) => Reading<Result>,
  path: string | URL,
): Promise<Result> {
  const feeder = new Feeder(parser, fileName(path));
  for await (const chunk of readChunks(path)) feeder.push(chunk);
  return feeder.finish();
}

/**
 * Reads a Matrix Market, Harwell-Boeing or Rutherford-Boeing file of any size, gzipped or not. Node only.
 * @throws SolverError with status -21, naming the file, the line and the cause, if it is unreadable or malformed.
 */
export function readMatrix(path: string | URL): Promise<MatrixFile> {
  return readFileWith(readAnyMatrix, path);
}

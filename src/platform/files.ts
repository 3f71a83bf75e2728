// Files and streams, read and written piece by piece.
import type { Gunzip } from 'node:zlib';
import { Draft } from './draft';
import { fileFailure, fileName } from './file-errors';
import { isGzip, type Chunk } from './gunzip';
import { localPath, nodeModule } from './node';

const CHUNK_BYTES = 1 << 18;
/** Enough to tell a file's kind. The first chunk has as many, where the file does. */
export const HEAD_BYTES = 512;

async function* chunksIn(path: string | URL): AsyncGenerator<Uint8Array> {
  const file = await nodeModule('fs')!.promises.open(path, 'r');
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(new Uint8Array(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** Passes chunks through a zlib stream; an error at either end reaches whoever iterates. */
function through(chunks: Iterable<string> | AsyncIterable<Uint8Array>, codec: 'createGzip' | 'createGunzip'): Gunzip {
  const { pipeline, Readable } = nodeModule('stream')!;
  const source = Readable.from(chunks, { objectMode: false });
  return pipeline(source, nodeModule('zlib')![codec]({ chunkSize: CHUNK_BYTES }), () => {});
}

/** The content of a stream, piece by piece, unpacked if it is gzip. `name` is for messages. */
export async function* streamChunks(
  stream: AsyncIterable<Uint8Array> & { destroy?(): void },
  name: string,
): AsyncGenerator<Chunk> {
  const source = stream[Symbol.asyncIterator]();
  try {
    // A pipe may hand over a byte at a time.
    let head = new Uint8Array(0);
    for (let step; head.length < HEAD_BYTES && !(step = await source.next()).done;)
      head = Buffer.concat([head, step.value]);
    const whole = (async function* (): AsyncGenerator<Uint8Array> {
      yield head;
      for (let step; !(step = await source.next()).done;) yield step.value;
    })();
    const gunzip = isGzip(head) ? through(whole, 'createGunzip') : undefined;
    for await (const bytes of gunzip ?? whole) yield { bytes: bytes as Uint8Array, packed: gunzip?.bytesWritten };
  } catch (error) {
    throw fileFailure('read', name, error);
  } finally {
    // Else a read that is under way would be awaited, and a pipe may stay silent for ever.
    stream.destroy?.();
    await source.return?.();
  }
}

/** The same for a file or a named pipe. */
export function readChunks(path: string | URL): AsyncGenerator<Chunk> {
  return streamChunks(chunksIn(path), fileName(path));
}

async function replaceFile(path: string, content: Iterable<string> | AsyncIterable<Uint8Array>): Promise<void> {
  const fs = nodeModule('fs')!;
  const earlier = await fs.promises.stat(path).catch(() => undefined);
  // A device or pipe cannot be replaced, and /dev/stdout may only look like a plain file.
  if (earlier && (!earlier.isFile() || /^\/dev\/(std|fd\/)/.test(path)))
    return fs.promises.writeFile(path, content, { flag: 'a' });
  const { promisify } = nodeModule('util')!;
  const draft = new Draft(path);
  try {
    for await (const chunk of content) await promisify(fs.writeFile)(draft.descriptor, chunk);
    await promisify(fs.fsync)(draft.descriptor);
    draft.publish();
  } catch (error) {
    draft.discard();
    throw error;
  }
}

/** Writes text piece by piece, gzipped if the name ends in `.gz`. A failure leaves an earlier file as it was. */
export async function writeChunks(path: string | URL, chunks: Iterable<string>): Promise<void> {
  const name = fileName(path);
  try {
    const target = localPath(path);
    await replaceFile(target, /\.gz$/i.test(target) ? through(chunks, 'createGzip') : chunks);
  } catch (error) {
    throw fileFailure('write', name, error);
  }
}

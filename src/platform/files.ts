import type { Gunzip } from 'node:zlib';
import { badInput, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { shown } from '../contract/suggest';
import { isGzip, type Chunk } from './gunzip';
import { nodeModule } from './node';
import { printable } from './printable';

const CHUNK_BYTES = 1 << 18;
/** Enough to tell a file's kind. The first chunk has as many, where the file does. */
export const HEAD_BYTES = 512;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  Z_BUF_ERROR: 'its gzip data is cut short',
  Z_DATA_ERROR: 'its gzip data is damaged',
};

/** The name of a file as messages show it. Refuses what is no path, and any path where there are no files. */
export function fileName(path: string | URL): string {
  if (!(path instanceof URL) && (typeof path !== 'string' || path === '')) {
    throw badInput('bad-path', `A path is a file's name or a file: URL, not ${shown(path)}.`);
  }
  if (!nodeModule('fs')) {
    throw new SolverError(Status.file, 'no-file-system', 'Files need Node. Use parseMatrix and formatMatrix here.');
  }
  const name = String(path);
  return printable(name.length > 300 ? `${name.slice(0, 100)}...${name.slice(-100)}` : name);
}

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as { code?: string; message: string };
  return CAUSES[code] ?? printable(message.split(',')[0]);
}

export function fileFailure(verb: 'read' | 'write', name: string, error: unknown): SolverError {
  if (error instanceof SolverError) return error;
  return new SolverError(Status.file, `cannot-${verb}`, `Cannot ${verb} ${name}: ${causeOf(error)}.`, { cause: error });
}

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

/** Writes beside the target and renames, so that the target is at all times either the old file or the whole new one. */
async function replaceFile(path: string, content: Iterable<string> | AsyncIterable<Uint8Array>): Promise<void> {
  const { promises: fs, constants } = nodeModule('fs')!;
  const { dirname, join } = nodeModule('path')!;
  const earlier = await fs.stat(path).catch(() => undefined);
  // A device or pipe cannot be replaced, and /dev/stdout may only look like a plain file.
  if (earlier && (!earlier.isFile() || /^\/dev\/(std|fd\/)/.test(path)))
    return fs.writeFile(path, content, { flag: 'a' });
  if (earlier) await fs.access(path, constants.W_OK);
  const target = earlier ? await fs.realpath(path) : path;
  const draft = join(dirname(target), `.sparsolve-${crypto.randomUUID()}.tmp`);
  const file = await fs.open(draft, 'wx');
  try {
    try {
      if (earlier) await file.chmod(earlier.mode);
      await fs.writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await fs.rename(draft, target);
  } catch (error) {
    await fs.rm(draft, { force: true });
    throw error;
  }
}

/** Writes text piece by piece, gzipped if the name ends in `.gz`. A failure leaves an earlier file as it was. */
export async function writeChunks(path: string | URL, chunks: Iterable<string>): Promise<void> {
  const name = fileName(path);
  try {
    const target = typeof path === 'string' ? path : nodeModule('url')!.fileURLToPath(path);
    await replaceFile(target, /\.gz$/i.test(target) ? through(chunks, 'createGzip') : chunks);
  } catch (error) {
    throw fileFailure('write', name, error);
  }
}

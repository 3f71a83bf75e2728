import { SolverError } from '../contract/error';
import type { FileTraffic } from '../contract/inform';
import { Status } from '../contract/status';
import { causeOf } from './file-errors';
import { nodeModule } from './node';
import { printable } from './printable';

const fs = (): typeof import('node:fs') => nodeModule('fs')!;

/** Runs an operation on a path. Whatever goes wrong is status -43. */
function onScratch<Result>(verb: string, path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (cause) {
    const message = `Cannot ${verb} ${printable(path)}: ${causeOf(cause)}. Check outOfCoreDirectory, then factorize again.`;
    throw new SolverError(Status.outOfCore, 'out-of-core-file', message, { cause });
  }
}

/** A worker that may be stopped sets this, to mark its folders and tell its parent where they will be. */
export const scratchNaming: { tagIn?: (parent: string) => string } = {};

/** The folders that exist, each with the paths of its files. */
const folders = new Map<string, Set<string>>();
let abandoned: FinalizationRegistry<string> | undefined;

/** A process may be allowed as few as 256 descriptors, however many solvers it has. */
const MOST_OPEN_FILES = 64;
/** The open files by path, least recently used first. */
const descriptors = new Map<string, number>();

function close(path: string): void {
  const descriptor = descriptors.get(path);
  if (descriptors.delete(path)) fs().closeSync(descriptor!);
}

/** The file's descriptor, for use at once: opening another file may close it. */
function descriptorOf(path: string, flags = 'r+'): number {
  const descriptor = descriptors.get(path) ?? fs().openSync(path, flags, 0o600);
  descriptors.delete(path);
  descriptors.set(path, descriptor);
  if (descriptors.size > MOST_OPEN_FILES) close(descriptors.keys().next().value!);
  return descriptor;
}

function removeFolder(path: string): void {
  try {
    folders.get(path)?.forEach(close);
    fs().rmSync(path, { recursive: true, force: true });
  } catch {
    // Nothing more can be done for it, and nothing depends on it.
  }
  folders.delete(path);
}

/** A private folder, made at its first write. It goes on `remove`, with its owner, or when the process exits. */
export class ScratchFolder {
  private path?: string;

  constructor(
    private readonly parent: string | undefined,
    readonly traffic: FileTraffic,
  ) {}

  /** Makes an empty file, and gives its path. */
  create(name: string): string {
    const { join, resolve } = nodeModule('path')!;
    if (!this.path) {
      const parent = resolve(this.parent ?? nodeModule('os')!.tmpdir());
      const prefix = join(parent, `sparsolve-${scratchNaming.tagIn?.(parent) ?? ''}`);
      this.path = onScratch('make a folder in', parent, () => fs().mkdtempSync(prefix));
      if (!abandoned) process.once('exit', () => [...folders.keys()].forEach(removeFolder));
      (abandoned ??= new FinalizationRegistry(removeFolder)).register(this, this.path, this);
      folders.set(this.path, new Set());
    }
    const path = join(this.path, name);
    folders.get(this.path)!.add(path);
    onScratch('create', path, () => descriptorOf(path, 'wx+'));
    return path;
  }

  remove(): void {
    if (!this.path) return;
    abandoned!.unregister(this);
    removeFolder(this.path);
    this.path = undefined;
  }
}

/** Node moves less than 2 GiB in a call. */
const LARGEST_TRANSFER = 2 ** 30;

/** A file of a scratch folder, read and written at any position. */
export class ScratchFile {
  private path?: string;

  constructor(
    private readonly folder: ScratchFolder,
    private readonly name: string,
  ) {}

  write(position: number, bytes: Uint8Array): void {
    const { traffic } = this.folder;
    if (bytes.length > 0) this.path ??= this.folder.create(this.name);
    traffic.writes += this.transfer('write', position, bytes, fs().writeSync, 'the disk took no more');
    traffic.bytesWritten += bytes.length;
  }

  read(position: number, bytes: Uint8Array): void {
    const { traffic } = this.folder;
    traffic.reads += this.transfer('read', position, bytes, fs().readSync, 'it is shorter than what was written');
    traffic.bytesRead += bytes.length;
  }

  /** An open file can still be read once it has been deleted, but whoever deleted it may not stop there. */
  requirePresent(): void {
    const { path } = this;
    if (path) onScratch('read', path, () => fs().statSync(path));
  }

  /** Gives the number of calls that it took. */
  private transfer(
    verb: string,
    position: number,
    bytes: Uint8Array,
    move: (descriptor: number, bytes: Uint8Array, offset: number, length: number, position: number) => number,
    stalled: string,
  ): number {
    let calls = 0;
    for (let done = 0; done < bytes.length; calls++) {
      const path = this.path!;
      done += onScratch(verb, path, () => {
        const moved = move(
          descriptorOf(path),
          bytes.subarray(done),
          0,
          Math.min(LARGEST_TRANSFER, bytes.length - done),
          position + done,
        );
        if (moved === 0) throw new Error(stalled);
        return moved;
      });
    }
    return calls;
  }
}

import { SolverError } from '../../contract/error';
import { Status } from '../../contract/status';
import { fileName } from '../../platform/file-errors';
import { scanFileSync } from '../../platform/files-sync';
import { bytesOf } from '../../matrix/arrays';
import { nodeModule } from '../../platform/node';
import { CHUNK_BYTES, CHUNK_HEADER_BYTES, HEADER_BYTES, MAGIC, VERSION } from './format';

/** Reads what a SavedWriter wrote. No byte is handed on before its chunk's checksum has held. */
export class SavedReader {
  private readonly chunk = new Uint8Array(CHUNK_BYTES);
  private unread = this.chunk.subarray(0, 0);
  private checksum = 0;

  private constructor(
    private readonly name: string,
    /** The file's size, which bounds whatever it claims to hold. */
    readonly size: number,
    private readonly fill: (bytes: Uint8Array) => boolean,
  ) {}

  /** Gives what `work` makes of the file. It must call `end` before it trusts that. */
  static read<Result>(path: string | URL, work: (reader: SavedReader) => Result): Result {
    return scanFileSync(path, (size, fill) => {
      const reader = new SavedReader(fileName(path), size, fill);
      reader.readHeader();
      return work(reader);
    });
  }

  /** Refuses the file unless the condition on this part of it holds. */
  require(holds: boolean, part: string): void {
    if (!holds) throw this.damaged(`${part} cannot be right`);
  }

  damaged(problem: string, cause?: unknown): SolverError {
    return new SolverError(
      Status.file,
      'damaged-save',
      `${this.name} is damaged: ${problem}. Factorize and save again.`,
      { cause },
    );
  }

  raw<Items extends ArrayBufferView>(array: Items): Items {
    const bytes = bytesOf(array);
    for (let done = 0; done < bytes.length;) {
      if (this.unread.length === 0 && this.nextChunk() === 0) throw this.damaged('it ends too soon');
      const part = this.unread.subarray(0, bytes.length - done);
      bytes.set(part, done);
      done += part.length;
      this.unread = this.unread.subarray(part.length);
    }
    return array;
  }

  ints(length?: number): Int32Array {
    return this.raw(new Int32Array(this.length(4, length)));
  }

  doubles(length?: number): Float64Array {
    return this.raw(new Float64Array(this.length(8, length)));
  }

  json(): unknown {
    return JSON.parse(new TextDecoder().decode(this.raw(new Uint8Array(this.length(1)))));
  }

  end(): void {
    if (this.unread.length > 0 || this.nextChunk() > 0 || this.fill(new Uint8Array(1)))
      throw this.damaged('it goes on past its end');
  }

  private length(itemBytes: number, due?: number): number {
    const [length] = this.raw(new Float64Array(1));
    this.require(
      Number.isInteger(length) && length >= 0 && length * itemBytes <= this.size && length === (due ?? length),
      'the length of an array',
    );
    return length;
  }

  private readHeader(): void {
    const header = new Uint8Array(HEADER_BYTES);
    if (!this.fill(header) || String.fromCharCode(...header.subarray(0, MAGIC.length)) !== MAGIC) {
      throw new SolverError(Status.file, 'not-a-save', `${this.name} is not a factorization saved by sparsolve.`);
    }
    const version = new DataView(header.buffer).getUint32(MAGIC.length, true);
    this.require(version > 0, 'its version');
    if (version > VERSION) {
      throw new SolverError(
        Status.file,
        'newer-save',
        `${this.name} has format version ${version}, and this release reads up to ${VERSION}. Upgrade sparsolve.`,
      );
    }
  }

  private nextChunk(): number {
    const header = new DataView(new ArrayBuffer(CHUNK_HEADER_BYTES));
    if (!this.fill(bytesOf(header))) throw this.damaged('it is cut short');
    const length = header.getUint32(0, true);
    this.require(length <= CHUNK_BYTES, 'the length of a chunk');
    this.unread = this.chunk.subarray(0, length);
    if (!this.fill(this.unread)) throw this.damaged('it is cut short');
    if (length > 0) this.checksum = nodeModule('zlib')!.crc32(this.unread, this.checksum);
    if (this.checksum !== header.getUint32(4, true)) throw this.damaged('a checksum is wrong');
    return length;
  }
}

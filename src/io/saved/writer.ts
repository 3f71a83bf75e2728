import { replaceFileSync } from '../../platform/files-sync';
import { bytesOf } from '../../matrix/arrays';
import { nodeModule } from '../../platform/node';
import { CHUNK_BYTES, CHUNK_HEADER_BYTES, HEADER_BYTES, MAGIC, VERSION } from './format';

/** Writes a stream of arrays in checksummed chunks. */
export class SavedWriter {
  private readonly chunk = new Uint8Array(CHUNK_HEADER_BYTES + CHUNK_BYTES);
  private length = CHUNK_HEADER_BYTES;
  private checksum = 0;

  private constructor(private readonly emit: (bytes: Uint8Array) => void) {}

  /** Replaces the file, all at once, by what `work` writes. */
  static write(path: string | URL, work: (writer: SavedWriter) => void): void {
    replaceFileSync(path, (emit) => {
      const header = new Uint8Array(HEADER_BYTES);
      header.set(new TextEncoder().encode(MAGIC));
      new DataView(header.buffer).setUint32(MAGIC.length, VERSION, true);
      emit(header);
      const writer = new SavedWriter(emit);
      work(writer);
      if (writer.length > CHUNK_HEADER_BYTES) writer.flush();
      // An empty chunk ends the file.
      writer.flush();
    });
  }

  /** The bytes alone, where the reader will know how many there are. */
  raw(array: ArrayBufferView): void {
    const bytes = bytesOf(array);
    for (let done = 0; done < bytes.length;) {
      const part = bytes.subarray(done, done + this.chunk.length - this.length);
      this.chunk.set(part, this.length);
      this.length += part.length;
      done += part.length;
      if (this.length === this.chunk.length) this.flush();
    }
  }

  /** The number of elements, then the elements. */
  array(array: Uint8Array | Int32Array | Float64Array): void {
    this.raw(Float64Array.of(array.length));
    this.raw(array);
  }

  json(value: object): void {
    const text = JSON.stringify(value, (_, item) => (item === Infinity ? Number.MAX_VALUE : item));
    this.array(new TextEncoder().encode(text));
  }

  private flush(): void {
    const { chunk, length } = this;
    // Each checksum continues the last, so chunks cannot be swapped or lost unseen.
    if (length > CHUNK_HEADER_BYTES)
      this.checksum = nodeModule('zlib')!.crc32(chunk.subarray(CHUNK_HEADER_BYTES, length), this.checksum);
    const view = new DataView(chunk.buffer);
    view.setUint32(0, length - CHUNK_HEADER_BYTES, true);
    view.setUint32(4, this.checksum, true);
    this.emit(chunk.subarray(0, length));
    this.length = CHUNK_HEADER_BYTES;
  }
}

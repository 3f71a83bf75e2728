import { HEAD_BYTES } from '../platform/files';
import type { Chunk } from '../platform/gunzip';
import { foreignFormat, transcoder } from './encoding';
import { unpackedExcess, type ReadLimits } from './limits';
import { Scanner } from './scanner';
import { outOfMemory } from './storage';
import type { Reading } from './types';

/** Small enough to stay in the cache between its copy and its scan. */
export const PIECE_BYTES = 1 << 16;

/** Runs a parser on bytes that arrive in chunks of any size, which it neither keeps nor changes. */
export class Feeder<Result> {
  readonly scanner: Scanner;
  private readonly reading: Reading<Result>;
  private step: IteratorResult<void, Result> | undefined;
  private readonly head = new Uint8Array(HEAD_BYTES);
  private headLength = 0;
  private received = 0;
  private transcode: ((piece: Uint8Array) => Uint8Array) | undefined;

  /** `name` is the file's, for messages. */
  constructor(parser: (scanner: Scanner) => Reading<Result>, name?: string, limits?: ReadLimits) {
    this.scanner = new Scanner(name, limits);
    this.reading = parser(this.scanner);
  }

  /** Takes the next bytes. */
  push({ bytes: chunk, packed }: Chunk): void {
    const { scanner } = this;
    this.received += chunk.length;
    if (packed !== undefined)
      scanner.refuseExcess(unpackedExcess(scanner.limits, this.received, packed, scanner.excused));
    let at = 0;
    if (this.headLength < HEAD_BYTES) {
      at = Math.min(chunk.length, HEAD_BYTES - this.headLength);
      this.head.set(chunk.subarray(0, at), this.headLength);
      this.headLength += at;
      if (this.headLength === HEAD_BYTES) this.parse(this.head);
    }
    for (; at < chunk.length; at += PIECE_BYTES) this.parse(chunk.subarray(at, at + PIECE_BYTES));
  }

  /** Ends the input, and gives what was read. */
  finish(): Result {
    if (this.headLength < HEAD_BYTES) this.parse(this.head.subarray(0, this.headLength));
    if (!this.step?.done) {
      this.scanner.close();
      this.resume();
    }
    return this.step!.value as Result;
  }

  private parse(piece: Uint8Array): void {
    if (this.step?.done) return;
    if (!this.transcode) {
      const foreign = foreignFormat(piece);
      if (foreign) this.scanner.fail(`The file is ${foreign}.`, 'unknown-format');
      this.transcode = transcoder(piece);
    }
    const text = this.transcode(piece);
    const { longestLine } = this.scanner;
    for (let at = 0; at < text.length && !this.step?.done; at += longestLine) {
      this.scanner.append(text.subarray(at, at + longestLine));
      this.resume();
    }
  }

  private resume(): void {
    try {
      this.step = this.reading.next();
    } catch (error) {
      // The engine's own word for an array, a map or a string that can grow no more.
      throw error instanceof RangeError ? outOfMemory('the contents', error) : error;
    }
  }
}

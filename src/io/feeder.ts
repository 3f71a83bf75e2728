import { foreignFormat, HEAD_BYTES, transcoder } from './encoding';
import { Scanner } from './scanner';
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
  private transcode: ((piece: Uint8Array) => Uint8Array) | undefined;

  /** `name` is the file's, for messages. */
  constructor(parser: (scanner: Scanner) => Reading<Result>, name?: string) {
    this.scanner = new Scanner(name);
    this.reading = parser(this.scanner);
  }

  /** Takes the next bytes. */
  push(chunk: Uint8Array): void {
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
      this.step = this.reading.next();
    }
    return this.step.value as Result;
  }

  private parse(piece: Uint8Array): void {
    if (this.step?.done) return;
    if (!this.transcode) {
      const foreign = foreignFormat(piece);
      if (foreign) this.scanner.fail(`The file is ${foreign}.`, 'unknown-format');
      this.transcode = transcoder(piece);
    }
    this.scanner.append(this.transcode(piece));
    this.step = this.reading.next();
  }
}

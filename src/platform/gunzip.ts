// The gzip container (RFC 1952). Neither browsers nor Node unpack it both synchronously and piece by piece.
import { BitReader, damagedGzip, inflate, newOutput } from './inflate';

const DEFLATE = 8;
const HAS_HEADER_CHECK = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const SHORTEST_MEMBER = 20;

/** The next bytes of a file's content. */
export interface Chunk {
  readonly bytes: Uint8Array;
  /** Where they were unpacked: how much gzip data the content so far took. */
  readonly packed?: number;
}

/** Whether these bytes open a gzip member. */
export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function remainderTable(): Int32Array {
  return new Int32Array(256).map((_, remainder) => {
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
}

function extendChecksum(checksum: number, bytes: Uint8Array, table: Int32Array): number {
  let remainder = ~checksum;
  for (let k = 0; k < bytes.length; k++) remainder = table[(remainder ^ bytes[k]) & 0xff] ^ (remainder >>> 8);
  return ~remainder;
}

function skipHeader(input: BitReader): void {
  input.skipBytes(2);
  if (input.take(8) !== DEFLATE) throw damagedGzip();
  const flags = input.take(8);
  input.skipBytes(6);
  if (flags & HAS_EXTRA) input.skipBytes(input.take(16));
  for (const text of [HAS_NAME, HAS_COMMENT]) if (flags & text) while (input.take(8) !== 0);
  if (flags & HAS_HEADER_CHECK) input.skipBytes(2);
}

/** The content of every member, checked. Each piece is valid until the next is asked for. */
export function* gunzip(bytes: Uint8Array): Generator<Chunk> {
  const table = remainderTable();
  const size = bytes.length;
  const output = newOutput();
  while (isGzip(bytes)) {
    const input = new BitReader(bytes);
    skipHeader(input);
    let checksum = 0;
    let length = 0;
    for (const piece of inflate(input, output)) {
      checksum = extendChecksum(checksum, piece, table);
      length = (length + piece.length) | 0;
      yield { bytes: piece, packed: size - input.rest().length };
    }
    input.alignToByte();
    for (const found of [checksum, length])
      if (found !== (input.take(16) | (input.take(16) << 16))) throw damagedGzip();
    bytes = input.rest();
  }
  // Padding or a stray line end may follow. More could be a member whose signature is damaged.
  if (bytes.length >= SHORTEST_MEMBER && bytes.some(Boolean)) throw damagedGzip();
}

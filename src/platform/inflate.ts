// Unpacks DEFLATE data (RFC 1951) in bounded memory.
import { SolverError } from '../contract/error';
import { Status } from '../contract/status';

const WINDOW = 1 << 15;
const PIECE = 1 << 18;
const LONGEST_MATCH = 258;
const LONGEST_STORED_BLOCK = 0xffff;
const END_OF_BLOCK = 256;
const [STORED, FIXED, DYNAMIC] = [0, 1, 2];
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** The error for gzip data that cannot be unpacked. */
export function damagedGzip(how = 'damaged'): SolverError {
  return new SolverError(Status.file, 'cannot-read', `The gzip data is ${how}.`);
}

/** A prefix code: for each value of the next bits, the symbol times 16 plus its length, or 0 where there is none. */
type Code = Uint16Array;

/** Reads bits, the least significant first. */
export class BitReader {
  private at = 0;
  private bit = 0;

  /** Starts at the first byte. */
  constructor(private readonly bytes: Uint8Array) {}

  /** The next `count` bits, up to 16. */
  take(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.advance(count);
    return value;
  }

  /** The next symbol in a code. */
  symbol(code: Code): number {
    const entry = code[this.peek() & (code.length - 1)];
    if (entry === 0) throw damagedGzip();
    this.advance(entry & 15);
    return entry >> 4;
  }

  /** Moves on by whole bytes. */
  skipBytes(count: number): void {
    this.advance(8 * count);
  }

  /** Drops what is left of a byte. */
  alignToByte(): void {
    this.advance(-this.bit & 7);
  }

  /** The bytes not yet read. */
  rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }

  private peek(): number {
    const { bytes, at } = this;
    return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> this.bit;
  }

  private advance(count: number): void {
    this.at += (this.bit + count) >> 3;
    this.bit = (this.bit + count) & 7;
    if (this.at + Math.sign(this.bit) > this.bytes.length) throw damagedGzip('cut short');
  }
}

/** The canonical code in which each symbol has the given length. */
function canonicalCode(lengths: Uint8Array): Code {
  const longest = Math.max(...lengths);
  const code = new Uint16Array(1 << longest);
  for (let length = 1, word = 0; length <= longest; length++, word *= 2) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue;
      if (word >> length) throw damagedGzip();
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((word >> bit) & 1);
      for (let at = reversed; at < code.length; at += 1 << length) code[at] = symbol * 16 + length;
      word++;
    }
  }
  return code;
}

let fixed: Code[] | undefined;

function fixedCodes(): Code[] {
  return (fixed ??= [new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280), new Uint8Array(30).fill(5)].map(
    canonicalCode,
  ));
}

function dynamicCodes(input: BitReader): Code[] {
  const literals = input.take(5) + 257;
  const lengths = new Uint8Array(literals + input.take(5) + 1);
  const lengthsOfLengths = new Uint8Array(CODE_LENGTH_ORDER.length);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, input.take(4) + 4)) lengthsOfLengths[symbol] = input.take(3);
  const lengthCode = canonicalCode(lengthsOfLengths);
  for (let at = 0; at < lengths.length;) {
    const symbol = input.symbol(lengthCode);
    const run = symbol < 16 ? 1 : symbol === 18 ? 11 + input.take(7) : 3 + input.take(symbol - 14);
    lengths.fill(symbol < 16 ? symbol : symbol === 16 ? lengths[at - 1] : 0, at, at + run);
    at += run;
  }
  return [lengths.subarray(0, literals), lengths.subarray(literals)].map(canonicalCode);
}

/** Lengths and distances come in groups of `2 ** groupBits` symbols, each group with one extra bit more. */
function withExtraBits(input: BitReader, symbol: number, groupBits: number): number {
  const extra = (symbol >> groupBits) - 1;
  return extra <= 0 ? symbol : ((symbol - (extra << groupBits)) << extra) + input.take(extra);
}

/** Unpacks until a piece is full, and returns the new length; or until the block ends, and returns its complement. */
function expand(input: BitReader, [literals, distances]: Code[], output: Uint8Array, length: number): number {
  while (length < PIECE) {
    const symbol = input.symbol(literals);
    if (symbol === END_OF_BLOCK) return ~length;
    if (symbol < END_OF_BLOCK) {
      output[length++] = symbol;
      continue;
    }
    const end = length + (symbol === 285 ? LONGEST_MATCH : 3 + withExtraBits(input, symbol - 257, 2));
    const distance = 1 + withExtraBits(input, input.symbol(distances), 1);
    if (symbol > 285 || distance > length) throw damagedGzip();
    for (; length < end; length++) output[length] = output[length - distance];
  }
  return length;
}

function copyStored(input: BitReader, output: Uint8Array, length: number): number {
  input.alignToByte();
  const count = input.take(16);
  if (count + input.take(16) !== LONGEST_STORED_BLOCK) throw damagedGzip();
  output.set(input.rest().subarray(0, count), length);
  input.skipBytes(count);
  return ~(length + count);
}

/** Room for `inflate` to work in. */
export function newOutput(): Uint8Array {
  return new Uint8Array(PIECE + LONGEST_STORED_BLOCK);
}

/** The unpacked bytes. Each piece is valid until the next is asked for. */
export function* inflate(input: BitReader, output: Uint8Array): Generator<Uint8Array> {
  let [delivered, length] = [0, 0];
  for (let last = 0; !last;) {
    last = input.take(1);
    const kind = input.take(2);
    if (kind > DYNAMIC) throw damagedGzip();
    const codes = kind === STORED ? undefined : kind === FIXED ? fixedCodes() : dynamicCodes(input);
    for (let ended = false; !ended;) {
      const reached: number = codes ? expand(input, codes, output, length) : copyStored(input, output, length);
      ended = reached < 0;
      length = ended ? ~reached : reached;
      if (length < PIECE) continue;
      yield output.subarray(delivered, length);
      output.copyWithin(0, length - WINDOW, length);
      delivered = length = WINDOW;
    }
  }
  yield output.subarray(delivered, length);
}

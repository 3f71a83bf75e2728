// Bytes as printable ASCII. Base64 hides repeats from gzip, as it straddles bytes: the kernels cost 21 kB in it, and 17 kB in this.

/** A byte's last digit is one of the characters from `(` on; a byte of `BASE` or more has a first digit, below `(`. */
const LAST_DIGIT = 40;
const FIRST_DIGIT = 36;
const BASE = 86;

/** The text that a bundle holds. */
export function encodeBytes(bytes: Uint8Array): string {
  const digitsOf = (byte: number): string =>
    (byte < BASE ? '' : String.fromCharCode(FIRST_DIGIT + Math.floor(byte / BASE))) +
    String.fromCharCode(LAST_DIGIT + (byte % BASE));
  return Array.from(bytes, digitsOf).join('');
}

/** The inverse of `encodeBytes`. */
export function decodeBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes[count++] = (code < LAST_DIGIT ? (code - FIRST_DIGIT) * BASE + text.charCodeAt(++at) : code) - LAST_DIGIT;
  }
  return bytes.subarray(0, count);
}

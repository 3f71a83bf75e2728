// What the first bytes say about a file. Only ASCII matters to the formats, so any superset of it is read as it is.

const SIGNATURES: [offset: number, signature: string, name: string][] = [
  [257, 'ustar', 'a tar archive. Unpack it, and read the matrix file inside'],
  [0, 'PK\x03\x04', 'a zip archive. Unpack it, and read the matrix file inside'],
  [4, '1AY&SY', 'compressed with bzip2. Unpack it first'],
  [0, '\xfd7zXZ', 'compressed with xz. Unpack it first'],
  [0, '\x28\xb5\x2f\xfd', 'compressed with zstd. Unpack it first'],
  [0, '\x1f\x9d', 'compressed with compress. Unpack it first'],
  [0, '\x1f\x8b', 'gzipped twice. Unpack it first'],
  [0, 'MATLAB 5.0 MAT-file', 'a MATLAB file. Save the matrix in Matrix Market format'],
  [0, 'MATLAB 7.3 MAT-file', 'a MATLAB file. Save the matrix in Matrix Market format'],
  [0, '\xff\xfe\0\0', 'in UTF-32. Save it as UTF-8'],
  [0, '\0\0\xfe\xff', 'in UTF-32. Save it as UTF-8'],
];

function holds(head: Uint8Array, offset: number, signature: string): boolean {
  return String.fromCharCode(...head.subarray(offset, offset + signature.length)) === signature;
}

/** What the file is and what to do about it, if it is of a kind that is often mistaken for a matrix file. */
export function foreignFormat(head: Uint8Array): string | undefined {
  return SIGNATURES.find(([offset, signature]) => holds(head, offset, signature))?.[2];
}

function wideEncoding(head: Uint8Array): string | undefined {
  if (holds(head, 0, '\xff\xfe') || (head[0] > 0 && head[1] === 0)) return 'utf-16le';
  if (holds(head, 0, '\xfe\xff') || (head[0] === 0 && head[1] > 0)) return 'utf-16be';
  return undefined;
}

/** A function that takes the file's pieces in turn, this head first, and gives their text in bytes, with no byte-order mark. */
export function transcoder(head: Uint8Array): (piece: Uint8Array) => Uint8Array {
  const wide = wideEncoding(head);
  if (wide) {
    const [decoder, encoder] = [new TextDecoder(wide), new TextEncoder()];
    return (piece) => encoder.encode(decoder.decode(piece, { stream: true }));
  }
  let mark = 0;
  while (holds(head, mark, '\xef\xbb\xbf')) mark += 3;
  return (piece) => {
    const text = piece.subarray(mark);
    mark = 0;
    return text;
  };
}

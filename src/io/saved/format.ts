// The container of a saved factorization. docs/saved-factors.md describes it.

export const MAGIC = 'SPARSOLV';
export const VERSION = 1;
/** The magic word and the version. */
export const HEADER_BYTES = 12;
/** A chunk's length and checksum, and the most that may follow them. */
export const CHUNK_HEADER_BYTES = 8;
export const CHUNK_BYTES = 2 ** 20;

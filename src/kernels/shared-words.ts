/** Words of assembly/memory/layout.ts, as indices into `sharedWordsOf`. */
export const SharedWord = { poisoned: 16, team: 18, started: 19 } as const;

/** The start of the kernels' memory. */
export function sharedWordsOf(memory: WebAssembly.Memory): Int32Array {
  return new Int32Array(memory.buffer, 0, 32);
}

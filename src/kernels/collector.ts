/** V8 starts a full collection once buffers have grown by 64 MB since the last. */
const WEIGHT_BYTES = 65 * 2 ** 20;

/** V8 measures from a level that includes the last weight, so that one must stay until the next replaces it. */
const held: { weight?: ArrayBuffer } = {};

/**
 * The collector does not count shared memory, so that of forgotten owners would pile up until something else roused it.
 * It does count an ordinary buffer, whose pages cost nothing while they are untouched.
 */
export function rouseCollector(): void {
  try {
    held.weight = new ArrayBuffer(WEIGHT_BYTES);
  } catch {
    // A refused buffer has roused the collector too.
  }
}

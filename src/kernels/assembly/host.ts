/** Tells the caller how far the work has come, and says whether to go on. Only the calling thread asks. */
export declare function progress(fraction: f64): bool;

/** Milliseconds on a steady clock. */
export declare function now(): f64;

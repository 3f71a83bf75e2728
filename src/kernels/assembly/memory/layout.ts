// Fixed addresses of the state that threads share. Each instantiation rewrites static data, so none of this can be
// static data; a global, on the other hand, is private to its thread. Busy words have a cache line each.

/** Set when a thread has died, so that no other waits for it. src/kernels/shared-words.ts has it too. */
export const POISONED: usize = 64;
/** The pages that the memory has, which a thread may learn late. */
export const PAGES: usize = 68;
/** Changes to dismiss the workers; and counts those that have started. Both are in shared-words.ts too. */
export const TEAM: usize = 72;
export const STARTED: usize = 76;
export const HEAP_LOCK: usize = 128;
export const HEAP_TOP: usize = 132;
export const HEAP_LAST_SIZE: usize = 136;
export const HEAP_IN_USE: usize = 140;
export const HEAP_BINS: usize = 192;
export const CURRENT_GRAPH: usize = 768;
/** Changes with each run that workers may join, and with their dismissal. */
export const SUMMONS: usize = 776;
export const HELPERS: usize = 772;
/** Changes whenever there may be something new for an idle thread to do. */
export const NEWS: usize = 832;
export const SLEEPERS: usize = 836;
/** Changes as long as any thread gets work done. */
export const HEARTBEAT: usize = 896;
export const LOOP_SLOTS: usize = 1024;
export const LOOP_SLOT_BYTES: usize = 64;
/** src/build/kernels.ts puts static data at 8192, above the slots of 64 threads. */
export const HEAP_START: usize = 16384;

// How a run ends. src/kernels/outcome.ts gives the same numbers to TypeScript.
export const DONE: i32 = 0;
export const OUT_OF_MEMORY: i32 = 1;
export const STOPPED: i32 = 2;
export const NOT_DEFINITE: i32 = 3;
export const BREAKDOWN: i32 = 4;
export const ZERO_PIVOT: i32 = 5;

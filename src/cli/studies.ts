// The commands that study a matrix, loaded on demand as one module. Each lazy module more would split the library's
// bundle further, and every piece adds to the start of every program.
export { compareCommand } from './compare';
export { inspectCommand } from './inspect';
export { serve } from './jobs/child';

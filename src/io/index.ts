export type { ReadLimits } from './limits';
export { parseMatrix, readMatrix } from './read';
export type { MatrixFile } from './types';
export { formatMatrix, writeMatrix } from './write';

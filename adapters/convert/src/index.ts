export { fromArrays, toArrays } from './arrays';
export { fromMathjs, toMathjs, type Mathjs, type MathjsMatrix } from './mathjs';
export { fromMlMatrix, toMlMatrix, type MlMatrix } from './ml-matrix';

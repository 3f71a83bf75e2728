import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export const BUILT = new URL('../../dist/index.js', import.meta.url).href;

/** The start of a program on the built package. `grid(side)` is a positive definite matrix on a cube. */
export const PRELUDE = `
  import * as sparsolve from '${BUILT}';
  function grid(side) {
    const A = { type: 'coordinate', symmetry: 'symmetric', n: side ** 3, row: [], col: [], val: [] };
    const put = (i, j, value) => (A.row.push(i), A.col.push(j), A.val.push(value));
    for (let p = 0; p < A.n; p++) {
      put(p, p, 6);
      for (const step of [1, side, side * side]) if ((p % (step * side)) + step < step * side) put(p + step, p, -1);
    }
    return A;
  }
  const ones = (A) => new Float64Array(A.n).fill(1);
  const print = (value) => console.log(JSON.stringify(value));
`;

/** Runs a program in a new Node process, which must end by itself, and gives the JSON that it prints. */
export async function runProgram(body, { env = {}, flags = [] } = {}) {
  const args = [...flags, '--input-type=module', '-e', PRELUDE + body];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    env: { ...process.env, ...env },
    timeout: 55_000,
  });
  return JSON.parse(stdout);
}

// Takes the back-end and its controls from a file: JSON, or a GALAHAD specification file. The program names neither.
import { readFileSync } from 'node:fs';
import { multiply, readMatrix, readSpecfile, solve, SolverError, type Control, type SolverName } from 'sparsolve';

function readConfiguration(path: string): { solver?: SolverName; control?: Control } {
  const text = readFileSync(path, 'utf8');
  return path.endsWith('.json') ? JSON.parse(text) : readSpecfile(text, 'SLS');
}

const A = await readMatrix('docs/examples/truss.mtx');
const b = multiply(A, new Float64Array(A.n).fill(1));
try {
  const { solver, control } = readConfiguration(process.argv[2] ?? 'docs/examples/solver.json');
  const { x, inform } = solve(A, b, { solver, control });
  console.log(`It asked for ${inform.requestedSolver} and used ${inform.solver}, ordered by ${inform.ordering}.`);
  if (inform.fallbackReason) console.log(inform.fallbackReason);
  console.log(`largest error ${Math.max(...x.map((value) => Math.abs(value - 1))).toExponential(1)}`);
} catch (error) {
  // sparsolve checks every name and value, so its message is the one for whoever wrote the file.
  if (!(error instanceof SolverError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

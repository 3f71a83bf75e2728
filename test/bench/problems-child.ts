// Times one solver on the files that problems.ts sends, and checks its answers.
import { built } from './measure';

const FEASIBILITY = 1e-6;
/** A further run starts if the earlier ones took less than this. The second has longer, since the first may be cold. */
const REPEAT_WITHIN_MS = [4000, 1000, 1000, 1000];

const [solver, limit] = [process.argv[2], Number(process.argv[3])];
// The listener comes first, since a message may arrive while the modules load.
const loading = Promise.all([
  import(built),
  import(new URL('optimize.js', built).href),
  solver === 'highs' && import('highs').then((module) => module.default()),
]);

function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

function runOurs(problem, [, { optimize }]) {
  const { result, seconds } = timed(() => optimize(problem, { control: { clockTimeLimit: limit } }));
  return { seconds, x: result.x, failure: result.inform.status === 0 ? undefined : `status ${result.inform.status}` };
}

/** A coordinate matrix by columns, with the rows of each in order. */
function compressed({ n, row, col, val }) {
  const order = Int32Array.from(row.keys()).sort((a, b) => col[a] - col[b] || row[a] - row[b]);
  const starts = new Int32Array(n + 1);
  for (const column of col) starts[column + 1]++;
  for (let j = 0; j < n; j++) starts[j + 1] += starts[j];
  return { starts, indices: order.map((k) => row[k]), values: Float64Array.from(order, (k) => val[k]) };
}

function runHighs({ m, n, g, f, A, H, cl, cu, xl, xu, sense }, [, , highs]) {
  const { modelStatus, objectiveSense } = highs.constants;
  const data = {
    numCols: n,
    numRows: m,
    sense: objectiveSense[sense],
    offset: f,
    colCost: g,
    colLower: xl,
    colUpper: xu,
    rowLower: cl,
    rowUpper: cu,
    matrix: { format: 'csc', numRows: m, numCols: n, ...compressed(A) },
    ...(H && { hessian: { format: 'triangular', dimension: n, ...compressed(H) } }),
  };
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, time_limit: limit });
    const { seconds } = timed(() => model.run());
    const status = Object.keys(modelStatus).find((name) => modelStatus[name] === model.getModelStatus());
    return status === 'optimal' ? { seconds, x: model.getSolution().colValue } : { seconds, failure: status };
  });
}

/** The objective at x, and whether x meets every bound, relative to the sizes of the terms. */
function judge({ g, f, A, H, cl, cu, xl, xu }, x, [{ multiply }]) {
  const meets = (values, sizes, lower, upper) =>
    values.every((value, k) => Math.max(lower[k] - value, value - upper[k]) <= FEASIBILITY * (1 + sizes[k]));
  const sizes = x.map(Math.abs);
  const rowSizes = multiply({ ...A, val: A.val.map(Math.abs) }, sizes);
  const Hx = H && multiply(H, x);
  const objective = x.reduce((sum, value, j) => sum + value * (g[j] + (H ? Hx[j] / 2 : 0)), f);
  return meets(x, sizes, xl, xu) && meets(multiply(A, x), rowSizes, cl, cu)
    ? { objective }
    : { failure: 'x infeasible' };
}

async function answer(file) {
  const modules = await loading;
  const problem = await modules[1].readProblem(file);
  const { m, n } = problem;
  const solve = () => (solver === 'highs' ? runHighs : runOurs)(problem, modules);
  const started = performance.now();
  const { x, failure, seconds: first } = solve();
  if (first > limit) return { m, n, failure: 'time limit' };
  if (failure) return { m, n, failure };
  let seconds = first;
  for (const within of REPEAT_WITHIN_MS)
    if (performance.now() - started < within) seconds = Math.min(seconds, solve().seconds);
  return { m, n, seconds, ...judge(problem, x, modules) };
}

process.on('message', async (file) => {
  const spoilt = ({ message }) => ({
    failure: `error: ${String(message).split('\n')[0].slice(0, 80)}`,
    isSpoilt: true,
  });
  process.send(await answer(file).catch(spoilt));
});

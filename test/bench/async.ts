// How long the caller's event loop stalls during solveAsync, and how soon an abort ends the work.
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { diffusion, wave } from '../support/grids';
import { built, printTable } from './measure';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const withArrays = (matrix, Indices, Values) => ({
  ...matrix,
  row: Indices.from(matrix.row),
  col: Indices.from(matrix.col),
  val: Values.from(matrix.val),
});

const CASES = {
  '64^3 grid': () => withArrays(diffusion([64, 64, 64]), Int32Array, Float64Array),
  '1500^2 grid': () => withArrays(diffusion([1500, 1500]), Int32Array, Float64Array),
  '1500^2 grid, plain arrays': () => withArrays(diffusion([1500, 1500]), Array, Array),
};

/** The longest gap between the ticks of a 1 ms timer while `work` runs, its synchronous start included. */
async function watched(work) {
  const started = performance.now();
  let [last, stall] = [started, 0];
  const tick = () => ([stall, last] = [Math.max(stall, performance.now() - last), performance.now()]);
  const timer = setInterval(tick, 1);
  await work();
  tick();
  clearInterval(timer);
  return { seconds: (last - started) / 1000, 'longest stall, ms': stall };
}

async function aborted(work, afterMs) {
  const controller = new AbortController();
  const call = work({ signal: controller.signal }).catch(() => {});
  await sleep(afterMs);
  const started = performance.now();
  controller.abort();
  await call;
  const settled = performance.now() - started;
  await sleep(200);
  const before = process.cpuUsage();
  await sleep(300);
  const { user, system } = process.cpuUsage(before);
  return { 'abort, ms': settled, 'then CPU, %': (user + system) / 3000 };
}

export async function run() {
  const { solveAsync } = await import(built);
  const rows = [];
  for (const [matrix, make] of Object.entries(CASES)) {
    const A = make();
    const b = wave(A.n);
    // Making the matrix leaves garbage, whose collection is not the call's doing.
    collectGarbage();
    await sleep(500);
    const whole = await watched(() => solveAsync(A, b));
    rows.push({
      matrix,
      ...whole,
      ...(await aborted((control) => solveAsync(A, b, { control }), 500 * whole.seconds)),
    });
  }
  printTable('solveAsync; the abort comes halfway through a second call', rows);
  const started = performance.now();
  for (let call = 0; call < 1000; call++) await solveAsync({ type: 'identity', n: 1 }, [1]);
  console.log(`\nA call of order 1 takes ${((performance.now() - started) / 1000).toPrecision(2)} ms.`);
}

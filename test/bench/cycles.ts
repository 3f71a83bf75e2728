import { execFileSync } from 'node:child_process';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { builtIn } from '../reliability/campaign';
import { diffusion, wave } from '../support/grids';
import { built, printTable } from './measure';

const MB = 2 ** 20;
const CYCLES = 20_000;
const SAMPLES = 200;
const RUNS = {
  'terminated, one loop': { terminates: true },
  'forgotten, yielding': { yields: true },
  'forgotten, one loop': {},
  'forgotten, one loop, 200 of `potr` at order 900': { cycles: 200, side: 30, only: ['potr'] },
};

/** Counts the WebAssembly memories that are made. It holds the latest alone, so that the others can be collected. */
function watchMemories() {
  const seen = { count: 0, latest: undefined };
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(descriptor) {
      super(descriptor);
      Object.assign(seen, { count: seen.count + 1, latest: this });
    }
  };
  return seen;
}

async function measure(run) {
  const { terminates, yields, cycles = CYCLES, side = 7, only } = RUNS[run];
  const memories = watchMemories();
  const sparsolve = await import(built);
  const names = only ?? builtIn(sparsolve).map(({ name }) => name);
  const A = diffusion([side, side]);
  const b = wave(A.n);
  const peaks = { rss: [0, 0, 0, 0], heapUsed: [0, 0, 0, 0], wasm: [0, 0, 0, 0] };
  for (let cycle = 0; cycle < cycles; cycle++) {
    const solver = sparsolve.initialize(names[cycle % names.length]);
    solver.factorize(A);
    solver.solve(b);
    if (terminates) solver.terminate();
    if (cycle % (cycles / SAMPLES) > 0) continue;
    const usage = { ...process.memoryUsage(), wasm: memories.latest.buffer.byteLength };
    const quarter = Math.floor((4 * cycle) / cycles);
    for (const key in peaks) peaks[key][quarter] = Math.max(peaks[key][quarter], Math.ceil(usage[key] / MB));
    if (yields) await nextTurn();
  }
  return {
    solvers: run,
    RSS: peaks.rss.join(', '),
    'JavaScript heap': peaks.heapUsed.join(', '),
    'latest WebAssembly memory': peaks.wasm.join(', '),
    'memories made': memories.count,
  };
}

const self = fileURLToPath(import.meta.url);
if (process.argv[1] === self) console.log(JSON.stringify(await measure(process.argv[2])));

export function run() {
  const rows = Object.keys(RUNS).map((name) =>
    JSON.parse(execFileSync(process.execPath, [...process.execArgv, self, name])),
  );
  printTable(`${CYCLES} cycles over all built-in back-ends: the peak in each quarter, in MB`, rows);
}

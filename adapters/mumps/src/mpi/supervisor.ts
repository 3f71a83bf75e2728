// The thread that owns the launcher, since the caller's thread blocks while it waits and can tend no pipe.
import { nodeModule } from 'sparsolve/internal';
import { LENGTH_BYTES, PULSE, REPLY, type Launch, type News, type Order } from './protocol';

/** How long the ranks get to leave by themselves, and then the launcher to end them. */
const GRACE_MILLISECONDS = 4000;
const KEPT_LINES = 12;

const launch = nodeModule('worker_threads')!.workerData as Launch;
const launcher = nodeModule('child_process')!.spawn(launch.program, launch.arguments, { env: launch.environment });
/** When each rank was last heard, and the processes of those on this machine. */
const heard = new Array<number>(launch.ranks).fill(performance.now());
const localProcesses = new Set<number>();
const output: string[] = [];
let failure: string | undefined;
let isOver = false;

function tell(news: News): void {
  launch.port.postMessage(news);
  Atomics.add(launch.news, 0, 1);
  Atomics.notify(launch.news, 0);
}

function hear(line: string): void {
  if (line.startsWith(REPLY)) {
    // The launcher wakes a stopped rank before it ends it, which can be time enough for a reply.
    if (!failure) tell({ reply: Buffer.from(line.slice(REPLY.length), 'base64') });
    return;
  }
  const at = line.indexOf(PULSE);
  if (at < 0) {
    if (/\w/.test(line) && output.length < KEPT_LINES) output.push(line.trim().slice(0, 200));
    return;
  }
  const [rank, id, host] = line.slice(at + PULSE.length).split(' ');
  heard[Number(rank)] = performance.now();
  if (host === nodeModule('os')!.hostname()) localProcesses.add(Number(id));
}

function killLocalRanks(): void {
  for (const id of localProcesses) {
    try {
      process.kill(id, 'SIGKILL');
    } catch {
      // It has gone already.
    }
  }
}

/** The launcher ends the ranks on every machine when it is asked to stop. */
function abort(why: string): void {
  failure ??= why;
  launcher.kill('SIGTERM');
  setTimeout(() => launcher.kill('SIGKILL'), GRACE_MILLISECONDS);
}

function finish(why: string): void {
  if (isOver) return;
  isOver = true;
  tell({ ended: `${failure ?? why}${output.length > 0 ? ` (${output.join(' ')})` : ''}` });
}

for (const input of [launcher.stdout, launcher.stderr])
  nodeModule('readline')!.createInterface({ input }).on('line', hear);
// A broken pipe means that the launcher has ended, which is reported below.
launcher.stdin.on('error', () => {});
launcher.on('error', (error) => finish(`${launch.program} did not run: ${error.message}`));
launcher.on('exit', (code, signal) => {
  // A launcher that was killed has had no chance to end its ranks.
  if (signal) killLocalRanks();
  const report = (): void => finish(`${launch.program} ended with ${signal ?? `status ${code}`}`);
  launcher.on('close', report);
  setTimeout(report, 1000);
});

let checked = performance.now();
setInterval(() => {
  const now = performance.now();
  // If this process was itself suspended, the silence says nothing about the ranks.
  if (now - checked > 500 * launch.stallSeconds) heard.fill(now);
  checked = now;
  const silent = heard.findIndex((time) => now - time > 1000 * launch.stallSeconds);
  if (silent >= 0 && !failure) abort(`rank ${silent} gave no sign of life for ${launch.stallSeconds} s (stallTimeout)`);
}, 100);

launch.port.on('message', (order: Order) => {
  if ('call' in order) {
    const header = Buffer.alloc(LENGTH_BYTES);
    header.writeDoubleLE(order.call.length);
    launcher.stdin.write(header);
    launcher.stdin.write(order.call);
  } else if (order.end === 'now') abort('they were stopped');
  else {
    launcher.stdin.end();
    setTimeout(() => abort('they did not leave'), GRACE_MILLISECONDS);
  }
});

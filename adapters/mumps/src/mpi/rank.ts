// The program of each MPI rank. Rank 0 takes the calls, and tells the others which job to join.
import { NativeLibrary, nodeModule, type Pointer } from 'sparsolve/internal';
import { Instance } from '../instance';
import { checkMumps } from '../library';
import { Job, type Call } from '../session';
import { LENGTH_BYTES, PULSE, REPLY, type RankSetup } from './protocol';

const fs = nodeModule('fs')!;
const v8 = nodeModule('v8')!;
const setup = JSON.parse(process.argv[1]) as RankSetup;
// Open MPI's plug-ins look for its symbols in the global scope.
const library = new NativeLibrary(setup.koffi, setup.library, true);
const world = library.symbol('ompi_mpi_comm_world');
const CALL_BYTES = 1024;
const LONGEST_NAP_MILLISECONDS = 5;

const never = new Int32Array(new SharedArrayBuffer(4));
const sleep = (milliseconds: number): unknown => Atomics.wait(never, 0, 0, milliseconds);

function mpi(name: string, signature: string, ...values: (number | Pointer | ArrayBufferView)[]): void {
  const status = library.func(name, `i:${signature}`)(...values);
  if (status !== 0) throw new Error(`${name} returned ${status}`);
}

/** Reads or writes all of `bytes`; false at the end of the input. */
function transfer(move: (bytes: Buffer, at: number, length: number) => number, bytes: Buffer): boolean {
  for (let at = 0; at < bytes.length;) {
    try {
      const moved = move(bytes, at, Math.min(bytes.length - at, 1 << 30));
      if (moved === 0) return false;
      at += moved;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
  return true;
}

function readCall(): Call {
  const read = (bytes: Buffer): Buffer | false =>
    transfer((into, at, length) => fs.readSync(0, into, at, length, null), bytes) && bytes;
  const header = read(Buffer.alloc(LENGTH_BYTES));
  const body = header && read(Buffer.alloc(header.readDoubleLE()));
  return body ? v8.deserialize(body) : { job: Job.release };
}

/** Rank 0's call, without its arrays. MUMPS reads some controls, such as the level of a null pivot, on every rank. */
function shared(call?: Call): Call {
  const text = Buffer.alloc(CALL_BYTES, ' ');
  if (call) text.write(JSON.stringify({ ...call, members: { sym: call.members?.sym } }));
  const [request, done] = [new BigUint64Array(1), new Int32Array(1)];
  mpi('MPI_Ibcast', 'pipipp', text, text.length, library.symbol('ompi_mpi_byte'), 0, world, request);
  // MPI's own waits spin, which would hold a core for as long as the caller holds the factors.
  for (let nap = 0.02; ; nap = Math.min(1.2 * nap, LONGEST_NAP_MILLISECONDS)) {
    mpi('MPI_Test', 'ppp', request, done, null);
    if (done[0]) return call ?? JSON.parse(text.toString());
    sleep(nap);
  }
}

/** A thread of its own beats while MUMPS holds this one. A rank that nobody hears any more ends itself. */
function startPulse(rank: number): void {
  const line = `${PULSE}${rank} ${process.pid} ${nodeModule('os')!.hostname()}\n`;
  const script = `const beat = () => {
    try { require('node:fs').writeSync(2, ${JSON.stringify(line)}); }
    catch (error) { if (error.code !== 'EAGAIN') process.kill(process.pid, 'SIGKILL'); }
  };
  setInterval(beat, ${setup.pulseMilliseconds});`;
  fs.writeSync(2, line);
  new (nodeModule('worker_threads')!.Worker)(script, { eval: true, execArgv: [] }).unref();
}

checkMumps(library);
mpi('MPI_Init', 'pp', null, null);
const rank = new Int32Array(1);
mpi('MPI_Comm_rank', 'pp', world, rank);
startPulse(rank[0]);
const instance = new Instance(library);
for (;;) {
  const call = shared(rank[0] === 0 ? readCall() : undefined);
  if (call.job === Job.release) break;
  const reply = instance.run(call);
  if (rank[0] !== 0) continue;
  const text = v8.serialize({ ...reply, rhs: call.members?.rhs }).toString('base64');
  transfer((bytes, at, length) => fs.writeSync(1, bytes, at, length), Buffer.from(`\n${REPLY}${text}\n`, 'latin1'));
}
instance.close();
mpi('MPI_Finalize', '');

import * as sparsolve from 'sparsolve';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Heap } from '../../src/kernels/heap';
import { KernelSet } from '../../src/kernels/kernel-set';
import { realKernels } from '../../src/kernels/real';
import { diffusion, wave } from '../support/grids';
import { builtIn } from './campaign';

const { initialize, multiply, SolverError, Status } = sparsolve;
const A = diffusion([9, 9]);
const expected = wave(A.n);
const b = multiply(A, expected);
const CASES = [
  ...builtIn(sparsolve).map(({ name }) => ({ name, control: {} })),
  { name: 'ma57', control: { ordering: 'nd', scaling: 'matching', estimateError: true } },
  { name: 'ma77', control: { maxInCoreStore: 4096 } },
];

afterEach(() => vi.restoreAllMocks());

const isRight = (x) => x.every((value, k) => Math.abs(value - expected[k]) < 1e-5);

/**
 * Takes a solver through its calls while `fault` is in force, up to the first that fails. That call is then repeated
 * without the fault, and the rest follow. Gives the failure, with the place of its call.
 */
function interrupted(name, control, fault) {
  const solver = initialize(name, { control, fallback: false });
  const answers = [];
  const calls = [
    () => solver.analyse(A),
    () => solver.factorize(A),
    () => answers.push(solver.solve(b)),
    () => solver.factorize(A.val),
    () => answers.push(solver.solve(b, { transpose: true })),
  ];
  let [done, failure] = [0, undefined];
  const lift = fault(solver);
  try {
    for (; done < calls.length; done++) calls[done]();
  } catch (error) {
    failure = error;
  } finally {
    lift();
  }
  if (failure) expect(failure).toBeInstanceOf(SolverError);
  for (const call of calls.slice(done)) call();
  solver.terminate();
  expect(answers.map(isRight)).toEqual([true, true]);
  return failure && { status: failure.status, message: failure.message, call: done };
}

/** Every typed array from number `first` on is refused, as the engine would refuse it. */
function refuseArrays(first, counter) {
  const kinds = [Float64Array, Int32Array, Uint8Array];
  for (const kind of kinds) {
    globalThis[kind.name] = new Proxy(kind, {
      construct(target, args) {
        const isView = args[0]?.byteLength !== undefined && !ArrayBuffer.isView(args[0]);
        if (!isView && counter.made++ >= first) throw new RangeError('Array buffer allocation failed');
        return new target(...args);
      },
    });
  }
  return () => kinds.forEach((kind) => (globalThis[kind.name] = kind));
}

/** Takes all of a heap but `room` bytes. Its pages are never touched, so they cost nothing. */
function crowd({ kernels }, room) {
  const spared = kernels.allocateBytes(room);
  const ballast = [];
  for (let bytes = 2 ** 31; bytes >= 16; bytes /= 2)
    for (let address; (address = kernels.allocateBytes(bytes));) ballast.push(address);
  kernels.release(spared);
  return () => ballast.forEach((address) => kernels.release(address));
}

let crowdedHeap;

describe.each(CASES)('$name $control', ({ name, control }) => {
  test('goes on after any typed array is refused', () => {
    let first = 0;
    for (let counter = { made: 1 }; counter.made > first - 1; first++) {
      counter = { made: 0 };
      const failure = interrupted(name, control, () => refuseArrays(first, counter));
      if (failure) expect(failure.status, failure.message).toBe(Status.memory);
    }
    expect(first).toBeGreaterThan(5);
  });

  test('goes on after WebAssembly memory runs out, and leaks none', () => {
    const heap = (crowdedHeap ??= new Heap(realKernels.heap().module));
    vi.spyOn(KernelSet.prototype, 'heap').mockReturnValue(heap);
    interrupted(name, control, () => () => {});
    const inUse = heap.kernels.bytesInUse();
    for (let room = 16; ; room += 64 + room / 16) {
      const failure = interrupted(name, control, () => crowd(heap, room));
      expect(heap.kernels.bytesInUse(), `room ${room}`).toBe(inUse);
      if (!failure) break;
      expect(failure.status, failure.message).toBe(Status.memory);
    }
  });

  test('goes on after an abort at any report of progress', () => {
    const calls = new Set();
    for (let reports = 0; ; reports++) {
      const failure = interrupted(name, control, (solver) => {
        const controller = new AbortController();
        let left = reports;
        solver.setControl({ signal: controller.signal, onProgress: () => left-- === 0 && controller.abort() });
        return () => solver.setControl({ signal: new AbortController().signal });
      });
      if (!failure) break;
      expect(failure.status, failure.message).toBe(Status.aborted);
      calls.add(failure.call);
    }
    expect(calls.size).toBe(5);
  });
});

test.each(['getr', 'sytr', 'potr', 'pbtr', 'ma57', 'ma97', 'ma87', 'me47'])(
  '%s goes on after a matrix whose factors pass 4 GiB',
  (name) => {
    // An arrow that points the wrong way fills completely.
    const n = 40_000;
    const row = Int32Array.from({ length: 2 * n - 1 }, (_, k) => (k + 1) >> 1);
    const col = row.map((i, k) => (k % 2 ? 0 : i));
    const val = Float64Array.from(row, (i, k) => (i === col[k] ? n : 1));
    const solver = initialize(name, { control: { ordering: 'natural' } });
    expect(() => solver.factorize({ type: 'coordinate', symmetry: 'symmetric', n, row, col, val })).toThrow(
      expect.objectContaining({ status: Status.memory }),
    );
    solver.factorize(A);
    expect(isRight(solver.solve(b))).toBe(true);
    expect(isRight(sparsolve.solve(A, b, { solver: name }).x)).toBe(true);
  },
);

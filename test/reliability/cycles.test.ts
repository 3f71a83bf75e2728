import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as sparsolve from 'sparsolve';
import { afterAll, expect, test } from 'vitest';
import { Heap } from '../../src/kernels/heap';
import { realKernels } from '../../src/kernels/real';
import { Team } from '../../src/kernels/team';
import { diffusion, wave } from '../support/grids';
import { BUILT, runProgram } from '../support/node';
import { builtIn } from './campaign';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const A = diffusion([4, 4]);
const b = wave(A.n);
const NAMES = builtIn(sparsolve).map(({ name }) => name);
const outOfCoreDirectory = mkdtempSync(join(tmpdir(), 'cycles-'));
afterAll(() => rmSync(outOfCoreDirectory, { recursive: true }));

/** A solver that has solved with `factor` times A. If it is ma77, all its factors are in files. */
function used(name, factor = 1) {
  const solver = sparsolve.initialize(name, { control: { outOfCoreDirectory, maxInCoreStore: 0 } });
  solver.factorize({ ...A, val: A.val.map((value) => factor * value) });
  solver.solve(b);
  return solver;
}

const holdings = () => ({ bytes: realKernels.heap().kernels.bytesInUse(), folders: readdirSync(outOfCoreDirectory) });
const openFiles = () => (process.platform === 'win32' ? 0 : readdirSync('/dev/fd').length);

/** The holdings once every back-end has made what it keeps for good. */
function baseline() {
  for (const name of NAMES) used(name).terminate();
  return holdings();
}

test('terminated solvers leave no byte and no file behind', () => {
  const before = baseline();
  for (let round = 0; round < 20; round++) for (const name of NAMES) used(name).terminate();
  expect(holdings()).toEqual(before);
});

test('nor do forgotten ones, once they are collected', async () => {
  const before = baseline();
  for (let round = 0; round < 5; round++) NAMES.forEach((name) => used(name));
  expect(holdings().bytes).toBeGreaterThan(before.bytes);
  await expect.poll(() => (collect(), holdings()), { timeout: 30_000 }).toEqual(before);
});

test('1,000 solvers live at once, each with its own factors, on few descriptors', () => {
  const before = openFiles();
  const solvers = Array.from({ length: 1000 }, (_, k) => used(k % 2 ? 'ma77' : NAMES[(k / 2) % NAMES.length], k + 1));
  expect(openFiles() - before).toBeLessThanOrEqual(64);
  const { x } = sparsolve.solve(A, b);
  solvers.forEach((solver, k) => expect((k + 1) * solver.solve(b)[0]).toBeCloseTo(x[0], 6));
  for (const solver of solvers) solver.terminate();
  expect(openFiles()).toBeLessThanOrEqual(before);
  expect(holdings().folders).toEqual([]);
});

test('the listener of a dismissed worker does not keep its heap', async () => {
  const listeners = [];
  const platform = { spawn: (script, assignment, onEnd) => listeners.push(onEnd) };
  const [first] = [0, 1, 2].map(() => {
    const heap = new Heap(realKernels.heap().module);
    Team.of(heap).hire(1, platform);
    return new WeakRef(heap);
  });
  await expect.poll(() => (collect(), first.deref() === undefined), { timeout: 30_000 }).toBe(true);
  expect(listeners).toHaveLength(3);
});

// When the collector runs depends on all that a process has done, so these have one of their own.
const FORGETFUL = `
  const { Arena, realKernels } = await import('${new URL('internal.js', BUILT)}');
  let collected = 0;
  globalThis.registry = new FinalizationRegistry(() => collected++);
  const turns = async () => {
    for (let turn = 0; turn < 20; turn++) await new Promise((resolve) => setTimeout(resolve, 1));
  };
  const fillHeap = () => {
    const arena = new Arena(realKernels);
    arena.allocate(100 * 2 ** 20);
    return arena.heap;
  };
`;

test('full heaps of forgotten owners rouse the collector, though the loop never yields', async () => {
  const program = `${FORGETFUL}
    for (let heaps = 0; heaps < 60; heaps++) registry.register(fillHeap());
    await turns();
    print(collected);`;
  expect(await runProgram(program)).toBeGreaterThan(20);
});

// Each owner takes 100 kB, so these loops forget 400 MB.
const FORGET_SMALL_OWNERS = (pause) => `${FORGETFUL}
  let [made, last, most] = [0, undefined, 0];
  for (let owners = 0; owners < 4000; owners++) {
    const arena = new Arena(realKernels);
    arena.allocate(100_000);
    if (arena.heap !== last) registry.register((last = arena.heap), made++);
    most = Math.max(most, last.kernels.bytesInUse());
    if (owners % 20 === 0) ${pause};
  }
  await turns();
  print({ made, collected, most });`;

test('small forgotten owners leave their room to others, if the loop yields', async () => {
  const { made } = await runProgram(FORGET_SMALL_OWNERS('await new Promise((resolve) => setTimeout(resolve, 4))'));
  expect(made).toBeLessThan(6);
});

test('and go a small heap at a time if it never does', async () => {
  const busy = 'for (let k = 0; k < 20_000; k++) globalThis.litter = [k]';
  const { made, collected, most } = await runProgram(FORGET_SMALL_OWNERS(busy));
  expect(most).toBeLessThan(33 * 2 ** 20);
  expect(collected).toBeGreaterThan(made / 2);
});

test("a heap that is collected just after its owner does not stop the caller's finalizers", async () => {
  const program = `${FORGETFUL}
    (() => void fillHeap())();
    gc();
    realKernels.heap();
    gc();
    await turns();
    (() => registry.register({}))();
    gc();
    await turns();
    print(collected);`;
  expect(await runProgram(program, { flags: ['--expose-gc'] })).toBe(1);
});

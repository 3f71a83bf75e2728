import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { initialize, multiply, solve, toCoordinate } from 'sparsolve';
import { conformanceCases } from 'sparsolve/backend';
import * as core from 'sparsolve/core';
import { ma57 } from '@sparsolve/ma57';
import { ma77 } from '@sparsolve/ma77';
import { SolverError } from 'sparsolve';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { altered, Equations, expectClose, expectRefusal, failureOf, sampleOf, UNREFINED } from '../support';
import { diffusion, wave } from '../support/grids';
import { runProgram } from '../support/node';

let outOfCoreDirectory;
beforeEach(() => void (outOfCoreDirectory = fs.mkdtempSync(join(tmpdir(), 'sparsolve-test-'))));
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(outOfCoreDirectory, { recursive: true, force: true });
});

const start = (control) =>
  initialize('ma77', { fallback: false, control: { outOfCoreDirectory, maxInCoreStore: 0, ...control } });
const files = () => fs.readdirSync(outOfCoreDirectory, { recursive: true }).sort();

/** Bilinear elements on a square mesh, less `shift` on each element's diagonal. Variable 0 is in none. */
function mesh(side, shift = 0) {
  const at = (i, j) => 1 + i * (side + 1) + j;
  return {
    type: 'streamed',
    symmetry: 'symmetric',
    n: 1 + (side + 1) ** 2,
    *pieces() {
      const d = 4.1 - shift;
      for (let i = 0; i < side; i++) {
        for (let j = 0; j < side; j++)
          yield {
            variables: [at(i + 1, j), at(i, j), at(i, j + 1), at(i + 1, j + 1)],
            val: [d, -1, -2, -1, d, -1, -2, d, -1, d],
          };
      }
    },
  };
}

describe.each([0, 20_000])('with %i bytes in core', (maxInCoreStore) => {
  it.each(conformanceCases(ma77, { control: { maxInCoreStore } }))('$name', ({ run }) => run());

  it('gives the bits of ma57 on a tree of many tasks with delayed pivots', () => {
    const sample = sampleOf({ n: 4000, pairs: 1500, negative: 400, reach: 30, links: 3 });
    const { b } = new Equations(sample, 3);
    const control = { ...UNREFINED, ordering: 'amd', relativePivotTolerance: 0.3 };
    const inCore = solve(sample.matrix, b, { solver: 'ma57', nrhs: 3, control });
    using solver = start({ ...control, maxInCoreStore });
    solver.factorize(sample.matrix);
    expect(solver.inform.delayedPivots).toBeGreaterThan(500);
    expect(solver.solve(b, { nrhs: 3 })).toEqual(inCore.x);
    expect(files().map((name) => name.split(/[\\/]/)[1])).toEqual([undefined, 'diagonal', 'factors', 'stack']);
  });
});

describe('the store', () => {
  const matrix = diffusion([70, 70]);

  it('stays in memory while it fits, and spills by itself', () => {
    const trafficWith = (maxInCoreStore) =>
      solve(matrix, wave(matrix.n), { solver: 'ma77', control: { maxInCoreStore, outOfCoreDirectory } }).inform
        .fileTraffic;
    expect(trafficWith(2 ** 24)).toEqual({ reads: 0, writes: 0, bytesRead: 0, bytesWritten: 0 });
    const [some, none] = [trafficWith(2 ** 19), trafficWith(0)];
    expect(some.bytesRead).toBeGreaterThan(0);
    expect(some.bytesRead).toBeLessThan(none.bytesRead);
  });

  it('reads the factors twice for many right-hand sides, as for one', () => {
    using solver = start(UNREFINED);
    solver.factorize(matrix);
    const readBy = (nrhs) => {
      const before = solver.inform.fileTraffic.bytesRead;
      solver.solve(wave(nrhs * matrix.n), { nrhs });
      return solver.inform.fileTraffic.bytesRead - before;
    };
    expect(readBy(20)).toBe(readBy(1));
  });

  it('gives each solver a private folder, which goes at terminate', () => {
    const solvers = [start(), start()];
    for (const solver of solvers) solver.factorize(matrix);
    const folders = fs.readdirSync(outOfCoreDirectory);
    expect(folders).toHaveLength(2);
    if (process.platform !== 'win32') expect(fs.statSync(join(outOfCoreDirectory, folders[0])).mode & 0o077).toBe(0);
    for (const solver of solvers) solver.terminate();
    expect(files()).toEqual([]);
  });

  it('goes when the process exits', async () => {
    const during = await runProgram(`
      const outOfCoreDirectory = ${JSON.stringify(outOfCoreDirectory)};
      sparsolve.initialize('ma77', { control: { outOfCoreDirectory, maxInCoreStore: 0 } }).factorize(grid(6));
      print((await import('node:fs')).readdirSync(outOfCoreDirectory).length);
      process.exit();`);
    expect([during, files()]).toEqual([1, []]);
  });

  it('is where auto turns when the factors do not fit', () => {
    const full = () => {
      throw new SolverError(-1, 'too-large-for-core', 'It does not fit.');
    };
    const registry = core.createRegistry([altered(ma57, () => ({ analyse: full }), { name: 'ma57' }), ma77]);
    expect(core.solve(matrix, wave(matrix.n), { registry }).inform).toMatchObject({ solver: 'ma77', status: 0 });
  });
});

describe('a matrix in pieces', () => {
  it.each([0, 3])('gives what its sum gives to any back-end, with a shift of %i', (shift) => {
    const matrix = mesh(30, shift);
    const b = multiply(matrix, wave(matrix.n));
    const assembled = solve(matrix, b, { solver: 'ma57' });
    using solver = start();
    solver.factorize(matrix);
    expectClose(solver.solve(b), assembled.x, 8);
    expect(solver.inform).toMatchObject({
      unusedVariables: 1,
      warnings: [],
      rank: matrix.n - 1,
      negativeEigenvalues: assembled.inform.negativeEigenvalues,
      entries: 9000,
    });
    expect(files().some((name) => name.endsWith('matrix'))).toBe(true);
  });

  it('may be definite apart from its unused variables', () => {
    using solver = start({ pivotControl: 'definite' });
    solver.factorize(mesh(8));
    expect(solver.inform.negativeEigenvalues).toBe(0);
    expect(failureOf(() => solver.factorize(mesh(8, 3))).status).toBe(-20);
  });

  it('is read once for a factorization, and keeps its analysis for new values', () => {
    let passes = 0;
    const counted = (matrix) => ({ ...matrix, pieces: () => (passes++, matrix.pieces()) });
    using solver = start();
    solver.factorize(counted(mesh(6)));
    const { analyse } = solver.inform.time;
    solver.factorize(counted(mesh(6, 3)));
    expect([passes, solver.inform.time.analyse]).toEqual([2, analyse]);
    expect(solver.inform.negativeEigenvalues).toBeGreaterThan(0);
    solver.factorize([...mesh(6).pieces()].flatMap(({ val }) => val));
    expect(solver.inform.negativeEigenvalues).toBe(0);
    solver.factorize({ ...mesh(5), n: mesh(6).n });
    expect(solver.inform.unusedVariables).toBe(14);
  });

  it('may come by rows, from either triangle', () => {
    const { n, row, col, val } = toCoordinate(diffusion([9, 9], 2.5));
    const pieces = () =>
      Array.from(row, (i, k) => ({ row: 1 + (k % 2 ? i : col[k]), col: [1 + (k % 2 ? col[k] : i)], val: [val[k]] }));
    const byRows = { type: 'streamed', symmetry: 'symmetric', indexBase: 1, n, pieces };
    expectClose(solve(byRows, wave(n), { solver: 'ma77' }).x, solve(diffusion([9, 9], 2.5), wave(n)).x, 10);
  });

  it.each([
    [
      'both-triangles',
      [
        { row: 0, col: [1], val: [1] },
        { row: 1, col: [0], val: [1] },
      ],
    ],
    ['index-out-of-range', [{ variables: [0, 2], val: [1, 1, 1] }]],
    ['repeated-variable', [{ variables: [1, 1], val: [1, 1, 1] }]],
    ['wrong-length', [{ variables: [0, 1], val: [1, 1] }]],
    ['not-finite', [{ variables: [0, 1], val: [1, NaN, 1] }]],
    ['bad-matrix', [7]],
  ])('is refused for %s by ma77 and ma57 alike, and the factors stay', (code, pieces) => {
    const streamed = (list) => ({ type: 'streamed', symmetry: 'symmetric', n: 2, pieces: () => list });
    for (const solver of [start(), initialize('ma57')]) {
      solver.factorize(streamed([{ variables: [0, 1], val: [2, 1, 3] }]));
      expectRefusal(() => solver.factorize(streamed(pieces)), code);
      expectClose(solver.solve([3, 4]), [1, 1]);
      solver.terminate();
    }
    expect(files()).toEqual([]);
  });
});

describe('a file fault', () => {
  const matrix = mesh(16, 3);
  const b = multiply(matrix, wave(matrix.n));
  const { x } = solve(matrix, b, { solver: 'ma57' });
  const fail = (code) => () => {
    throw Object.assign(new Error(code), { code });
  };
  const vanish = (real, ...given) => {
    for (const folder of fs.readdirSync(outOfCoreDirectory))
      fs.rmSync(join(outOfCoreDirectory, folder), { recursive: true });
    return real(...given);
  };

  /** Runs with a fault at call number `at`, and gives the number of calls and the error. */
  function runWith(method, at, fault, solver) {
    const real = fs[method];
    let calls = 0;
    vi.spyOn(fs, method).mockImplementation((...given) => (calls++ === at ? fault(real, ...given) : real(...given)));
    try {
      solver.factorize(matrix);
      expectClose(solver.solve(b), x, 8);
      return { calls };
    } catch (error) {
      return { calls, error };
    } finally {
      vi.restoreAllMocks();
    }
  }

  describe.each([0, 2 ** 16])('with %i bytes in core', (maxInCoreStore) => {
    it.each([
      ['a full disk', 'writeSync', fail('ENOSPC'), true],
      ['a write that takes nothing', 'writeSync', () => 0, true],
      ['a failed read', 'readSync', fail('EIO'), true],
      ['a short read', 'readSync', () => 0, true],
      ['files that vanish at a write', 'writeSync', vanish, false],
      ['files that vanish at a read', 'readSync', vanish, false],
    ])('such as %s, at every call, gives -43 with the path and never a wrong x', (_, method, fault, mustFail) => {
      let failures = 0;
      for (let at = 0, calls = Infinity; at < calls; at++) {
        using solver = start({ maxInCoreStore });
        if (at === 0) calls = runWith(method, -1, fault, solver).calls;
        solver.terminate();
        const { error } = runWith(method, at, fault, solver);
        if (error || mustFail)
          expect(error).toMatchObject({ status: -43, message: expect.stringContaining(outOfCoreDirectory) });
        failures += error ? 1 : 0;
        expect(runWith(method, -1, fault, solver).error).toBeUndefined();
      }
      expect(failures).toBeGreaterThan(3);
      expect(files()).toEqual([]);
    });
  });

  it('is found before the first write where the directory is missing', () => {
    using solver = start({ outOfCoreDirectory: join(outOfCoreDirectory, 'absent') });
    expect(failureOf(() => solver.factorize(matrix))).toMatchObject({
      status: -43,
      message: expect.stringContaining('absent'),
    });
  });
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { initialize, multiply, restore, SolverError } from 'sparsolve';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { expectClose, expectRefusal } from '../support';
import { diffusion, saddlePoint, wave } from '../support/grids';
import { PRELUDE, runProgram } from '../support/node';

const folder = fs.mkdtempSync(join(tmpdir(), 'sparsolve-save-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

let saves = 0;
function saved(name, matrix, control, change = () => {}) {
  const path = join(folder, `${saves++}.factors`);
  using solver = initialize(name, { control });
  solver.factorize(matrix);
  change(solver);
  solver.save(path);
  return path;
}

describe('a restored solver', () => {
  const matrix = saddlePoint([9, 9], 1e-4);
  const b = multiply(matrix, wave(matrix.n));

  it.each(['ma57', 'ma77'])('from %s solves and factorizes in another process, without an analysis', async (name) => {
    const path = saved(name, matrix, { ordering: 'amd' });
    const { x, half, inform } = await runProgram(`
      const solver = sparsolve.restore(${JSON.stringify(path)}, { control: { maxInCoreStore: 0 } });
      const [b, val] = ${JSON.stringify([[...b], [...matrix.val]])};
      const x = [...solver.solve(b)];
      solver.factorize(val.map((value) => 2 * value));
      print({ x, half: [...solver.solve(b)], inform: solver.inform });`);
    expectClose(x, wave(matrix.n), 9);
    expectClose(
      half.map((value) => 2 * value),
      x,
      9,
    );
    expect(inform).toMatchObject({
      solver: name,
      ordering: 'amd',
      time: { analyse: 0 },
      negativeEigenvalues: matrix.n / 2,
    });
  });

  it('falls back to ma27 without WebAssembly', async () => {
    const path = saved('ma97', matrix, { ordering: 'amd' });
    const program = `const solver = sparsolve.restore(${JSON.stringify(path)}); print([[...solver.solve(${JSON.stringify([...b])})], solver.inform.solver]);`;
    const [x, name] = await runProgram(program, { flags: ['--jitless'] });
    expect(name).toBe('ma27');
    expectClose(x, wave(matrix.n), 9);
  });

  it.each([
    { type: 'dense', symmetry: 'symmetric', n: 2, val: [2, 1, 3] },
    { type: 'dense_by_columns', n: 2, val: [2, 1, 1, 3] },
    {
      type: 'sparse_by_rows',
      symmetry: 'symmetric',
      indexBase: 1,
      n: 2,
      ptr: [1, 3, 5],
      col: [2, 1, 2, 2],
      val: [1, 2, 1, 2],
    },
    {
      type: 'coordinate',
      symmetry: 'symmetric',
      indexBase: 1,
      n: 2,
      row: [1, 2, 2, 1e12],
      col: [1, 1, 2, 1],
      val: [2, 1, 3, 9],
    },
    { type: 'elemental', symmetry: 'symmetric', n: 2, ptr: [0, 2, 3], variables: [1, 0, 1], val: [1, 1, 2, 2] },
    {
      type: 'streamed',
      symmetry: 'symmetric',
      n: 2,
      pieces: () => [
        { variables: [0], val: [2] },
        { row: 1, col: [0, 1], val: [1, 3] },
      ],
    },
  ])('knows the pattern of a $type matrix again', (given) => {
    for (const name of ['ma57', 'ma77']) {
      using solver = restore(saved(name, given, { outOfRange: 'ignore' }));
      expectClose(solver.solve([3, 4]), [1, 1]);
      solver.factorize(given);
      expectClose(solver.solve([3, 4]), [1, 1]);
      expect(solver.inform.time.analyse).toBe(0);
    }
  });

  it('keeps a perturbation and an altered D', () => {
    let before;
    const halve = (solver) => {
      const { inverseDiagonal, inverseOffDiagonal } = solver.enquire();
      solver.alterD({ inverseDiagonal: inverseDiagonal.map((value) => value / 2), inverseOffDiagonal });
      before = [solver.enquire().perturbation, solver.solve(b)];
    };
    using solver = restore(saved('ma57', matrix, { pivotControl: 'modify' }, halve));
    expect(solver.enquire().perturbation).toEqual(before[0]);
    expectClose(
      solver.solve(b).map((value, at) => value / before[1][at]),
      b.map(() => 1),
      9,
    );
    expect(solver.inform.altered).toBe(true);
  });
});

describe('a file', () => {
  const path = saved('ma57', saddlePoint([2, 2], 1e-4), { ordering: 'amd', nodeAmalgamation: 1 });
  const whole = fs.readFileSync(path);
  const restoreFrom = (bytes) => {
    fs.writeFileSync(join(folder, 'changed.factors'), bytes);
    return restore(join(folder, 'changed.factors'));
  };
  const refused = expect.objectContaining({ status: -21, message: expect.stringContaining('changed.factors') });

  it('is refused by name if any byte is changed, lost or added', () => {
    for (let at = 0; at < whole.length; at++) {
      expect(() => restoreFrom(whole.map((byte, k) => (k === at ? byte ^ 1 : byte)))).toThrow(refused);
      expect(() => restoreFrom(whole.subarray(0, at))).toThrow(refused);
    }
    expect(() => restoreFrom(Buffer.concat([whole, Buffer.of(0)]))).toThrow(refused);
  });

  it('gives an error or a checked answer if its contents are wrong under a good checksum', () => {
    let refusals = 0;
    for (let at = 20; at < whole.length - 8; at++) {
      const bytes = Buffer.from(whole);
      bytes[at] ^= 1 << (at % 8);
      for (const place of [16, bytes.length - 4]) bytes.writeUInt32LE(crc32(bytes.subarray(20, -8)), place);
      try {
        using solver = restoreFrom(bytes);
        solver.solve(wave(8));
        solver.factorize(saddlePoint([2, 2], 1e-4).val);
      } catch (error) {
        expect(error).toBeInstanceOf(SolverError);
        expect(error.status, `byte ${at}: ${error.message}`).not.toBe(-50);
        refusals++;
      }
    }
    expect(refusals).toBeGreaterThan(whole.length / 2);
  });

  it('says what it is when it is newer, foreign or missing', () => {
    expectRefusal(() => restoreFrom(whole.map((byte, at) => (at === 8 ? 2 : byte))), 'newer-save', 'version 2');
    expectRefusal(() => restoreFrom('%%MatrixMarket matrix'), 'not-a-save');
    expectRefusal(() => restore(join(folder, 'absent')), 'cannot-read', 'absent');
  });

  it('outlasts a save that fails at any write', () => {
    using solver = initialize('ma57');
    solver.factorize(diffusion([5, 5]));
    const real = fs.writeFileSync;
    for (let at = 0; at < 3; at++) {
      let calls = 0;
      vi.spyOn(fs, 'writeFileSync').mockImplementation((...given) => {
        if (calls++ === at) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
        real(...given);
      });
      expectRefusal(() => solver.save(path), 'cannot-write', 'the disk is full');
      vi.restoreAllMocks();
      expect(fs.readFileSync(path).equals(whole)).toBe(true);
    }
    expect(fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  it('outlasts a process that is killed in the middle of saving', async () => {
    const program = `${PRELUDE}
      const solver = sparsolve.initialize('ma57');
      solver.factorize(grid(20));
      const fs = process.getBuiltinModule('fs');
      const real = fs.writeFileSync;
      let writes = 0;
      fs.writeFileSync = (...given) => {
        real(...given);
        if (++writes < 3) return;
        fs.writeSync(1, 'midway');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50_000);
      };
      solver.save(${JSON.stringify(path)});`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', program]);
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    expect((await once(child, 'exit'))[1]).toBe('SIGKILL');
    expect(fs.readFileSync(path).equals(whole)).toBe(true);
    expect(restore(path).inform.rank).toBe(8);
  });
});

it.skipIf(process.platform === 'win32')(
  'a save keeps the permissions of the file it replaces, whatever the umask',
  () => {
    using solver = initialize('ma27');
    solver.factorize({ type: 'identity', symmetry: 'symmetric', n: 2 });
    const path = join(folder, 'shared.factors');
    for (const mode of [0o666, 0o600]) {
      fs.writeFileSync(path, '');
      fs.chmodSync(path, mode);
      solver.save(path);
      expect(fs.statSync(path).mode & 0o777).toBe(mode);
    }
  },
);

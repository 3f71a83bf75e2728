// Damage that the checksums do not show, since they are made anew.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { initialize, multiply, restore } from 'sparsolve';
import { test, vi } from 'vitest';
import { SavedWriter } from '../../src/io/saved/writer';
import { scratchFolder } from '../io/support';
import { expectRefusal } from '../support';
import { diffusion, drift, saddlePoint, wave } from '../support/grids';
import { fuzz, mutatedData, unlessRefused } from './support';

vi.mock('../../src/platform/files-sync', async (original) => ({
  ...(await original()),
  // Without the wait for the disk.
  replaceFileSync(path, work) {
    const parts = [];
    work((bytes) => parts.push(bytes.slice()));
    writeFileSync(path, Buffer.concat(parts));
  },
}));

const path = scratchFolder()('fuzzed.factors');
const saddle = saddlePoint([3, 3], 1e-4);
const complex = (A) => ({ ...A, field: 'complex', val: [...A.val].flatMap((value) => [value, value / 2]) });
const elements = {
  type: 'elemental',
  symmetry: 'symmetric',
  n: 3,
  ptr: [0, 2, 4],
  variables: [0, 1, 1, 2],
  val: [2, 1, 2, 2, 1, -2],
};

/** What a save writes, as the calls on its writer. */
function record([name, matrix, control, alter]) {
  using solver = initialize(name, { control: { ordering: 'amd', ...control } });
  solver.factorize(matrix);
  alter?.(solver);
  const calls = [];
  const writer = Object.fromEntries(
    ['json', 'array', 'raw'].map((kind) => [
      kind,
      (value) =>
        calls.push([
          kind,
          kind === 'json'
            ? JSON.parse(JSON.stringify(value, (_, item) => (item === Infinity ? Number.MAX_VALUE : item)))
            : value.slice(),
        ]),
    ]),
  );
  const spy = vi.spyOn(SavedWriter, 'write').mockImplementation((_, work) => work(writer));
  solver.save(path);
  spy.mockRestore();
  return { matrix, calls, isAltered: solver.inform.altered };
}

const SAVES = [
  ['ma57', saddle],
  ['ma27', saddle],
  ['auto', complex(saddle)],
  ['ma77', saddle],
  ['ma77', elements],
  ['ma87', diffusion([5, 5])],
  ['ma41', drift([5, 5])],
  ['ma41', complex(drift([3, 3]))],
  ['ma57', saddle, { pivotControl: 'modify' }],
  ['ma57', saddle, {}, (solver) => solver.alterD(solver.enquire())],
].map(record);

function mutatedArray(dice, array) {
  const values = [...array];
  const [at, other] = [dice.below(values.length), dice.below(values.length)];
  const extreme = dice.pick([0, -1, 2 ** 31 - 1, -(2 ** 31), 1e6, NaN, Infinity, 1e300, 1e-300]);
  const value = dice.pick([extreme, extreme, values[at] + 1, values[at] - 1, -values[at], values[other]]);
  const how = dice.below(8);
  if (how === 0) values.splice(at, 1, ...dice.pick([[], [value, value]]));
  else if (how === 1) [values[at], values[other]] = [values[other], values[at]];
  else values[at] = value;
  return array.constructor.from(values);
}

function damaged(dice) {
  const save = dice.below(SAVES.length);
  const { calls } = SAVES[save];
  const kind = dice.pick(['json', 'array', 'array', 'raw']);
  const at = dice.pick([...calls.keys()].filter((k) => calls[k][0] === kind));
  const words = [
    'ma27',
    'ma41',
    'ma57',
    'ma77',
    'ma87',
    'ma48',
    'auto',
    'general',
    'hermitian',
    'complex',
    'dense',
    'zero',
    'identity',
    'streamed',
  ];
  const value = calls[at][1];
  return {
    save,
    at,
    value: kind === 'json' ? mutatedData(dice, value, { words, isJson: true }) : mutatedArray(dice, value),
  };
}

test('saved factors are refused, or solve the saved matrix', () => {
  fuzz(250, damaged, ({ save, at, value }) => {
    const { matrix, calls, isAltered } = SAVES[save];
    SavedWriter.write(path, (writer) => calls.forEach(([kind, sound], k) => writer[kind](k === at ? value : sound)));
    using solver = unlessRefused(() => restore(path));
    if (!solver) return false;
    const exact = wave(matrix.n * (matrix.field === 'complex' ? 2 : 1));
    // The matrix comes before the last record of JSON. A file with another matrix has another answer.
    const isSameMatrix = !isAltered && at >= calls.findLastIndex(([kind]) => kind === 'json');
    const solveRightly = (options) => {
      const x = unlessRefused(() => solver.solve(multiply(matrix, exact), options));
      if (x)
        assert.ok(x.every((found, k) => (isSameMatrix ? Math.abs(found - exact[k]) < 1e-5 : Number.isFinite(found))));
    };
    solveRightly();
    unlessRefused(() => solver.solve(exact, { transpose: true }));
    unlessRefused(() => solver.determinant());
    unlessRefused(() => solver.enquire());
    unlessRefused(() => solver.factorize(matrix.val));
    solveRightly();
    return true;
  });
});

test('altered factors do not excuse an x that is not finite', () => {
  using solver = initialize('ma57');
  solver.factorize({ type: 'diagonal', symmetry: 'symmetric', n: 2, val: [1, 1] });
  solver.alterD({ ...solver.enquire(), inverseDiagonal: [1e300, 1e300] });
  expectRefusal(() => solver.solve([1e10, 1]), 'overflow');
});

test('a file cannot choose a folder for scratch files', () => {
  const [[, header], ...rest] = SAVES[3].calls;
  const control = { maxInCoreStore: 0, outOfCoreDirectory: `${path}/absent` };
  SavedWriter.write(path, (writer) =>
    [['json', { ...header, control }], ...rest].forEach(([kind, value]) => writer[kind](value)),
  );
  using solver = restore(path);
  assert.equal(solver.solve(wave(saddle.n)).length, saddle.n);
});

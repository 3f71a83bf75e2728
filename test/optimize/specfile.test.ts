import { expect, test } from 'vitest';
import { readSpecfile } from '../../src/index';
import { readOptimizeSpecfile } from '../../src/optimize';
import { settingsOf } from '../../src/optimize/control';
import { BLLSB, LPB, QPB, SBLS } from '../../src/optimize/specfile/interior';
import { PRESOLVE } from '../../src/optimize/specfile/presolve';

const section = (name, ...lines) => [`BEGIN ${name}`, ...lines, 'END', ''].join('\n');
const TEXT =
  section('LPB', 'maximum-number-of-iterations 7', 'relative-dual-accuracy 1.0D-9', 'print-level 1') +
  section('QPB', 'dual-accuracy-required 1D-4', 'maximum-cpu-time-limit -1.0', 'initial-barrier-parameter -1') +
  section('BLLSB', 'symmetric-linear-equation-solver sytr', 'maximum-clock-time-limit 2.5') +
  section('SBLS', 'symmetric-linear-equation-solver ma57', 'factorization-used 2', 'maximum-refinements 3') +
  section('SLS', 'symmetric-linear-equation-solver ma27', 'ordering 1') +
  section('PRESOLVE', 'maximum-number-of-passes 4', 'print-level TRACE', 'pivoting-threshold 1.0D-10');

test('a method reads its own section and those of the packages that it uses', () => {
  const shared = {
    linearSolver: 'ma57',
    linearControl: { ordering: 'amd', maxIterativeRefinements: 3 },
    system: 'augmented',
    presolve: { maxNbrPasses: 4 },
  };
  expect(readOptimizeSpecfile(TEXT, 'lpb')).toEqual({
    control: { ...shared, maxit: 7, stopRelD: 1e-9 },
    ignored: ['PRESOLVE print-level', 'PRESOLVE pivoting-threshold', 'LPB print-level'],
    warnings: [],
  });
  expect(readOptimizeSpecfile(TEXT, 'QPB').control).toEqual({ ...shared, stopAbsD: 1e-4, muzero: 'auto' });
  expect(readOptimizeSpecfile(TEXT, 'bllsb').control).toEqual({
    linearSolver: 'sytr',
    linearControl: { ordering: 'amd' },
    clockTimeLimit: 2.5,
  });
  expect(readOptimizeSpecfile(TEXT, 'presolve').control).toEqual({ presolve: shared.presolve });
});

test.each(Object.entries({ LPB, QPB, BLLSB, SBLS, PRESOLVE }))('%s gives only valid controls', (name, { keywords }) => {
  for (const keyword of Object.keys(keywords)) {
    const controls = ['-1', '0', '0.5', '1', '1D30', 'yes'].flatMap((value) => {
      try {
        return readOptimizeSpecfile(section(name, `${keyword} ${value}`), name === 'SBLS' ? 'lpb' : name).control;
      } catch (error) {
        expect(error.message).toContain(`Line 2: ${keyword} takes`);
        return [];
      }
    });
    expect(controls, keyword).not.toEqual([]);
    for (const control of controls) expect(() => settingsOf(control), keyword).not.toThrow();
  }
});

test('doubts are warnings, and faults are errors', () => {
  expect(readOptimizeSpecfile(section('LPB', 'infinity-valeu 1'), 'lpb').warnings).toEqual([
    expect.stringMatching(/^Line 2: .*Did you mean 'infinity-value'/),
  ]);
  expect(readOptimizeSpecfile('', 'qpb')).toEqual({
    control: {},
    ignored: [],
    warnings: ['There is no line BEGIN QPB.'],
  });
  expect(() => readOptimizeSpecfile(TEXT, 'simplex')).toThrow(/No section is known for 'simplex'/);
  expect(() => readOptimizeSpecfile(undefined, 'lpb')).toThrow(/takes a file's text/);
});

test('readSpecfile takes no controls from these sections', () => {
  expect(readSpecfile(TEXT, 'BLLSB')).toMatchObject({ solver: 'sytr', ignored: ['maximum-clock-time-limit'] });
});

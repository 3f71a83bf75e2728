import assert from 'node:assert/strict';
import { initialize, readSpecfile } from 'sparsolve';
import { createOptimizer, optimize, parseProblem, readOptimizeSpecfile } from 'sparsolve/optimize';
import { test } from 'vitest';
import { SLS } from '../../src/io/specfile/sls';
import { ULS } from '../../src/io/specfile/uls';
import { BLLSB, LPB, QPB, SBLS } from '../../src/optimize/specfile/interior';
import { PRESOLVE } from '../../src/optimize/specfile/presolve';
import { QPA, QPC } from '../../src/optimize/specfile/working-set';
import { PROGRAMS } from './samples';
import { fuzz, mutatedText, unlessRefused } from './support';

test('MPS: what is read is a problem that the optimizer takes', () => {
  fuzz(
    600,
    (dice) => mutatedText(dice, dice.pick(PROGRAMS)),
    (text) => {
      const problem = unlessRefused(() => parseProblem(Buffer.from(text, 'latin1'), { relax: true }));
      if (!problem) return false;
      assert.equal(new Set(problem.variableNames).size, problem.n);
      assert.equal(new Set(problem.constraintNames).size, problem.m);
      const result = unlessRefused(() => optimize(problem));
      if (result?.inform.status === 0) assert.ok(result.x.every(Number.isFinite));
      return true;
    },
  );
});

const SECTIONS = { SLS, ULS, LPB, QPB, SBLS, PRESOLVE, QPA, QPC };
const VALUES = [
  '0',
  '1',
  '2',
  '7',
  '-1',
  '0.5',
  '1.0D-8',
  '1.0D+300',
  '-1.0D+300',
  '9999999999',
  'yes',
  'F',
  '',
  'ma57',
  '""',
];

function specfile(dice, sections) {
  const name = dice.pick(Object.keys(sections));
  const line = () => `  ${dice.pick(Object.keys(sections[name].keywords))} ${dice.pick(VALUES)}\n`;
  const text = `BEGIN ${name}\n${line()}${dice.pick(['', line()])}END\n`;
  return { name, text: dice.below(2) ? text : mutatedText(dice, text) };
}

test('specification files: what is read is a control that a solver takes', () => {
  fuzz(
    600,
    (dice) => specfile(dice, { SLS, ULS }),
    ({ name, text }) => {
      const spec = unlessRefused(() => readSpecfile(text, name));
      if (spec) initialize('ma27', { control: spec.control }).terminate();
      return spec;
    },
  );
});

test('their controls for the optimizers are taken, or refused by name', () => {
  fuzz(
    600,
    (dice) => specfile(dice, { ...SECTIONS, BLLSB }),
    ({ name, text }) => {
      const spec = unlessRefused(() => readOptimizeSpecfile(text, ['LPB', 'BLLSB'].includes(name) ? name : 'QPC'));
      if (spec) unlessRefused(() => createOptimizer({ control: spec.control }).terminate());
      return spec;
    },
  );
});

test('countless unknown keywords are each reported, but only the first get a hint', () => {
  const { warnings } = readSpecfile(`BEGIN SLS\n${'orderin 1\n'.repeat(5000)}END`);
  assert.deepEqual([warnings.length, warnings[0].endsWith('?'), warnings.at(-1).endsWith('?')], [5000, true, false]);
});

// npm run bench -- problems FOLDER [--limit SECONDS]: optimize beside the npm package highs, on every MPS and QPS file.
import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const SOLVERS = ['sparsolve', 'highs'];
const SHIFTS = [0.01, 1];
const AGREEMENT = 1e-6;
/** Seconds that a child may take to read and check, or to notice its own time limit. */
const GRACE = 10;

/** A solver in a process of its own, which stays warm from problem to problem and is replaced if it dies or hangs. */
function remote(solver, limit) {
  let child;
  const stop = () => {
    child?.removeAllListeners().kill('SIGKILL');
    child = undefined;
  };
  const solve = (file) =>
    new Promise((resolve) => {
      child ??= fork(new URL('./problems-child.ts', import.meta.url), [solver, String(limit)], {
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      });
      const end = (answer) => {
        clearTimeout(timer);
        child.removeAllListeners('message').removeAllListeners('exit');
        if (answer.isSpoilt) stop();
        resolve(answer);
      };
      const timer = setTimeout(() => end({ failure: 'time limit', isSpoilt: true }), 1000 * (limit + GRACE));
      child.on('message', end).on('exit', () => end({ failure: 'crash', isSpoilt: true }));
      child.send(file);
    });
  return { solve, stop };
}

const shiftedMean = (times, shift) =>
  Math.exp(times.reduce((sum, time) => sum + Math.log(time + shift), 0) / times.length) - shift;
const short = (value) => Number(value.toPrecision(3));
const line = (cells) => console.log(`| ${cells.join(' | ')} |`);

function printMeans(title, rows, limit) {
  if (rows.length === 0) return;
  for (const shift of SHIFTS) {
    const [ours, theirs] = SOLVERS.map((_, k) =>
      shiftedMean(
        rows.map(({ answers }) => (answers[k].failure ? limit : answers[k].seconds)),
        shift,
      ),
    );
    line([`${title} (${rows.length})`, shift, short(1000 * ours), short(1000 * theirs), short(ours / theirs)]);
  }
}

function printSummary(rows, limit) {
  const solved = SOLVERS.map((name, k) => `${name} ${rows.filter(({ answers }) => !answers[k].failure).length}`);
  console.log(`\nSolved, of ${rows.length}: ${solved.join(', ')}.`);
  const both = rows.filter(({ answers }) => answers.every(({ failure }) => !failure));
  for (const { name, answers } of both) {
    const [ours, theirs] = answers.map(({ objective }) => objective);
    if (Math.abs(ours - theirs) > AGREEMENT * Math.max(1, Math.abs(theirs)))
      console.log(`The objectives of ${name} disagree: sparsolve ${ours}, highs ${theirs}.`);
  }
  console.log('\nShifted geometric mean times\n');
  line(['problems', 'shift, s', 'sparsolve, ms', 'highs, ms', 'ratio']);
  line(Array(5).fill('---'));
  printMeans('all, the unsolved at the limit', rows, limit);
  printMeans('those that both solve', both, limit);
}

export async function run(args) {
  const options = { limit: { type: 'string', default: '20' } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [folder] = positionals;
  if (!folder) return console.log('\nproblems is skipped. It needs MPS files: npm run bench -- problems FOLDER');
  const limit = Number(values.limit);
  if (!(limit > 0 && limit < 1e6)) throw new Error(`--limit takes seconds, not '${values.limit}'.`);
  const names = readdirSync(folder).filter((name) => /\.(mps|qps|sif)(\.gz)?$/i.test(name));
  if (names.length === 0) throw new Error(`${folder} holds no MPS or QPS file.`);

  console.log(`
Default options and ${limit} s for each. Both get the arrays that readProblem gives, and the clock covers only optimize()
and HiGHS's run(), so no reading is timed. A time is the best of up to five runs from scratch in a warm process; one of
4 s or more is not repeated. Solved means a claim of optimality, in time, with an x that is feasible to 1e-6.
`);
  line(['problem', 'm', 'n', 'sparsolve, ms', 'highs, ms', 'sparsolve, objective', 'highs, objective']);
  line(Array(7).fill('---'));
  const remotes = SOLVERS.map((solver) => remote(solver, limit));
  const rows = [];
  try {
    for (const name of names.sort()) {
      const answers = [];
      for (const { solve } of remotes) answers.push(await solve(join(folder, name)));
      rows.push({ name, answers });
      const { m = '', n = '' } = answers.find((answer) => 'n' in answer) ?? {};
      const times = answers.map(({ failure, seconds }) => failure ?? short(1000 * seconds));
      line([
        name,
        m,
        n,
        ...times,
        ...answers.map(({ failure, objective }) => (failure ? '' : objective.toPrecision(9))),
      ]);
    }
  } finally {
    for (const { stop } of remotes) stop();
  }
  printSummary(rows, limit);
}

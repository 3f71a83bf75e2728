// npm run bench [-- NAME...]: runs the named benchmarks, or all of them. Run it on an idle machine, after a build.
import { cpus } from 'node:os';

const BENCHMARKS = [
  'product',
  'startup',
  'cold',
  'sizes',
  'solvers',
  'race',
  'auto',
  'memory',
  'read',
  'limits',
  'shapes',
  'iterative',
  'warm-start', 'overhead',
  'async',
  'cycles',
  'reliability',
  'problems',
];

// Whatever follows one of these is its own.
const given = process.argv.slice(2);
const last = given.find((name) => ['problems', 'shapes', 'reliability'].includes(name));
const rest = last ? given.splice(given.indexOf(last) + 1) : [];
const names = given.length > 0 ? given : BENCHMARKS;
const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown) throw new Error(`There is no benchmark '${unknown}'. Choose from ${BENCHMARKS.join(', ')}.`);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names)
  await (await import(`./${name}.ts`)).run(...(name === 'problems' || name === last ? [rest] : []));

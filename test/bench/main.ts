// npm run bench [-- NAME...]: runs the named benchmarks, or all of them. Run it on an idle machine, after a build.
import { cpus } from 'node:os';

const BENCHMARKS = ['product', 'startup', 'solvers', 'race', 'auto', 'memory', 'iterative'];

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown) throw new Error(`There is no benchmark '${unknown}'. Choose from ${BENCHMARKS.join(', ')}.`);
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names) await (await import(`./${name}.ts`)).run();

// Runs the conformance suite on the back-end in skyline.ts, and then uses it as any other.
import { createRegistry, fromArrays, solve } from 'sparsolve';
import { conformanceCases } from 'sparsolve/backend';
import { skyline } from './skyline';

for (const { name, run } of conformanceCases(skyline)) {
  run(); // throws if the case fails
  console.log(`passed: ${name}`);
}

const A = fromArrays([
  [2, 1],
  [1, 3],
]);
const registry = createRegistry([skyline]);
const { x, inform } = solve(A, [4, 7], { solver: 'skyline', registry, control: { skyline: { maxEntries: 1000 } } });
console.log(`${inform.solver} gives ${Array.from(x, (value) => value.toFixed(6)).join(', ')}`);

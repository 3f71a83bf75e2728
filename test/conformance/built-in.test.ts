import { createRegistry } from 'sparsolve';
import { conformanceCases } from 'sparsolve/backend';
import { describe, expect, test } from 'vitest';

const registry = createRegistry();
// test/adapters runs the suite on the native back-ends.
const available = registry
  .solvers()
  .flatMap(({ name, available, capabilities }) => (available && !capabilities.native ? name : []));

test('the back-ends that need nothing installed are all under test', () => {
  expect(available).toEqual(expect.arrayContaining(['ma27', 'ma57', 'sytr', 'potr', 'pbtr']));
});

describe.each(available)('%s', (solver) => {
  for (const { name, run } of conformanceCases(registry.find(solver))) test(name, run);
});

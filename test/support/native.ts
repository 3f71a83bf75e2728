import { createRegistry, solve } from 'sparsolve';
import { conformanceCases } from 'sparsolve/backend';
import { describe, expect, it } from 'vitest';
import { Equations, sampleOf, UNREFINED } from '.';

const registry = createRegistry();

/** Tests of a native back-end, skipped with the reason where it is absent. CI must not pass by skipping. */
export function describeNative(name, body) {
  const backend = registry.find(name);
  const reason = backend.unavailable();
  const skips = reason && !process.env.SPARSOLVE_REQUIRE_NATIVE;
  describe.skipIf(skips)(reason ? `${name} (${reason})` : name, () => body(backend));
}

/** The conformance suite, and what every native back-end adds to it. */
export function itConforms(backend) {
  for (const { name, run } of conformanceCases(backend)) it(name, run);

  it.each(['amd', 'amf', 'nd', 'band', 'natural'])(
    'follows the ordering %s, and reports its own figures',
    (ordering) => {
      const sample = sampleOf({ n: 150, links: 3 });
      const equations = new Equations(sample);
      const control = { ...UNREFINED, ordering, threads: 1 };
      const { x, inform } = solve(sample.matrix, equations.b, { solver: backend.name, fallback: false, control });
      expect(equations.errorOf(x)).toBeLessThan(1e-12);
      expect(inform).toMatchObject({ ordering, kernels: 'native', native: { version: expect.stringMatching(/^5\./) } });
      expect(inform.entriesInFactors).toBeGreaterThan(150);
    },
  );
}

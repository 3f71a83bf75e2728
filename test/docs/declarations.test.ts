import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, typeErrors } from './support';

test("the built declarations type the back-ends' own options, for a program that imports sparsolve alone", () => {
  const text = `
    import type { Control } from 'sparsolve';
    export const control: Control = { ma48: { switchToDense: 0.3 }, gls: {}, gmres: {}, klu: {}, 'mumps-mpi': {} };
    // @ts-expect-error a misspelt option
    export const wrong: Control = { ma48: { switchToDens: 0.3 } };`;
  // Without the project's paths, the package's own name leads to its build.
  expect(typeErrors([{ path: join(root, 'options.ts'), text }], { paths: {}, types: [] })).toEqual([]);
});

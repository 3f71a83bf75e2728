import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { programsOf, withChecks } from './programs';
import { root, run, typeErrors } from './support';

const filesIn = (folder, ending) =>
  readdirSync(join(root, folder)).flatMap((name) => (name.endsWith(ending) ? join(root, folder, name) : []));
const programs = [join(root, 'README.md'), ...filesIn('docs', '.md')].flatMap(programsOf);
const runChecked = (program) => run({ path: program.path, text: withChecks(program) });

test('the code in the guides and the examples type-checks', () => {
  const examples = filesIn('docs/examples', '.ts').map((path) => ({ path, text: readFileSync(path, 'utf8') }));
  expect(programs.length).toBeGreaterThan(20);
  expect(typeErrors([...programs, ...examples])).toEqual([]);
});

test.concurrent.each(programs.map((program) => [relative(root, program.path), program]))(
  '%s runs, with the results that it claims',
  (_name, program) => runChecked(program),
);

test.concurrent.each([
  ['console.log(Float64Array.of(1, 2)); // [1, 2.1]', 'Line 1 claims'],
  ['if (Date.now() < 0) {\n  console.log(1); // 1\n}', 'never reached'],
])('a false claim fails: %j', (text, message) =>
  expect(runChecked({ path: join(root, 'claim.ts'), text })).rejects.toThrow(message),
);

import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { root } from './bundle';
import { emptyProject, expectWorkingInstall, MINUTES, run, scratch } from './projects';

/** A copy of the working tree, so that uncommitted changes are tested too. */
function copyOfTree(name) {
  const copy = join(scratch, name);
  for (const file of run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n')) {
    if (!existsSync(join(root, file))) continue;
    mkdirSync(dirname(join(copy, file)), { recursive: true });
    cpSync(join(root, file), join(copy, file));
  }
  return copy;
}

describe.skipIf(!existsSync(join(root, '.git')))('a clone', () => {
  it('builds without optional packages, and skips the adapters with the reason', { timeout: 10 * MINUTES }, () => {
    const clone = copyOfTree('lean');
    run(clone, 'npm', 'ci', '--omit=optional', '--prefer-offline');
    const tests = ['test/adapters/suitesparse.test.ts', 'test/cli/arguments.test.ts', '--reporter=verbose'];
    const report = run(clone, 'env', '-u', 'SPARSOLVE_REQUIRE_NATIVE', 'npx', 'vitest', 'run', ...tests);
    expect(report).toContain('cholmod (the optional package koffi is missing');
  });

  it('installs from its git URL, with types and the command', { timeout: 10 * MINUTES }, () => {
    const repository = copyOfTree('repository');
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      'commit',
      '-m',
      'Test',
    );
    expectWorkingInstall(emptyProject('cloned', `git+${pathToFileURL(repository)}`));
  });
});

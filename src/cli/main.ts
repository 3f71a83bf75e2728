#!/usr/bin/env node
import { CHILD_ARGUMENT } from './jobs/protocol';
import { run } from './run';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which is no failure.
  if (error.code === 'EPIPE') return;
  console.error(`sparsolve: Cannot write the report: ${error.message}.`);
  process.exitCode = 1;
});

if (process.send && process.argv[2] === CHILD_ARGUMENT) (await import('./studies')).serve();
else {
  const print = (text: string): void => void process.stdout.write(`${text}\n`);
  const { exitCode, stdout, stderr } = await run(process.argv.slice(2), print);
  process.exitCode = exitCode;
  if (stdout) print(stdout);
  if (stderr) process.stderr.write(`${stderr}\n`);
}

// sparsolve solvers
import { shown } from '../contract/suggest';
import { solvers, type SolverListing } from '../index';
import { parseArguments, UsageError, type Command } from './command';
import { table } from './layout';

function rowOf({ name, aliases, capabilities, description, available, reason }: SolverListing): string[] {
  const names = aliases.length > 0 ? `${name} (${aliases.join(', ')})` : name;
  return [`  ${names}`, capabilities.matrices, (available ? description : reason) ?? ''];
}

/** Lists the back-ends. */
export const solversCommand: Command = {
  usage: '[--json]',
  summary: 'List the back-ends, and say why any cannot run here',
  help: `  --json  Print the list as JSON, with each back-end's capabilities

  sparsolve solvers
  sparsolve solvers --json > back-ends.json`,
  run(args) {
    const { values, positionals } = parseArguments(args, { json: { type: 'boolean' } });
    if (positionals.length > 0)
      throw new UsageError(`solvers takes no ${shown(positionals[0])}. Did you mean 'solve'?`);
    const all = solvers();
    if (values.json) return JSON.stringify(all);
    const rows = (available: boolean): string[][] => all.filter((solver) => solver.available === available).map(rowOf);
    return table([['Available'], ...rows(true), [], ['Not available here'], ...rows(false)]);
  },
};

// sparsolve optimize
import { shown } from '../contract/suggest';
import { Status } from '../index';
import { createOptimizer, optimize, readOptimizeSpecfile } from '../optimize';
import type { OptimizeControl, OptimizeOptions, Problem, ReadProblemOptions } from '../optimize';
import { METHODS } from '../optimize/methods';
import { streamProblem } from '../optimize/mps/read';
import { writeChunks } from '../platform/files';
import { printable } from '../platform/printable';
import { parseArguments, UsageError, type Command, type Session, type Shortfall } from './command';
import { controlFrom, solverFrom } from './control';
import { LIMIT_OPTION, limitsFrom, openInput } from './input';
import { optimizeReportText, type OptimizeReport } from './optimize-report';
import { checkOutput } from './output';
import { namedSolution, solutionLines } from './solution';
import { openSpecText } from './spec';

const OPTIONS = {
  ...LIMIT_OPTION,
  method: { type: 'string' },
  solver: { type: 'string' },
  set: { type: 'string', multiple: true },
  spec: { type: 'string' },
  specfile: { type: 'string' },
  format: { type: 'string' },
  relax: { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  json: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
} as const;

const HELP = `  PROBLEM            An MPS or QPS file, gzipped or not; or - for standard input
  --method NAME      One of ${METHODS.join(', ')}. By default auto
  --solver NAME      The back-end for the linear systems, or several to try in turn. By default auto
  --set key=value    A control, such as clockTimeLimit=60 or linearControl.ordering=amd. May be repeated
  --spec FILE        A GALAHAD specification file; also --specfile. --solver and --set win over it
  --format NAME      free or fixed. By default the content tells
  --relax            Read integer variables as continuous ones
  -o, --output FILE  Save the solution by name: a table with tabs, or JSON if FILE ends in .json
  --limit key=value  A limit on the files read, such as maxOrder=1e9. May be repeated
  --json             Print only the report, as JSON, with the solution unless -o saves it
  -q, --quiet        Do not print the iterations

  sparsolve optimize blend.mps -o blend.tsv
  sparsolve optimize portfolio.qps.gz --solver ma57 --set presolve=false --set stopRelC=1e-9`;

type Given = Partial<OptimizeControl>;

/** Groups of controls are joined key by key. */
function overlay(under: unknown, over: unknown): unknown {
  const isGroup = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isGroup(under) || !isGroup(over)) return over === true && isGroup(under) ? under : over;
  return { ...under, ...Object.fromEntries(Object.keys(over).map((key) => [key, overlay(under[key], over[key])])) };
}

function sectionFor(method: string, { H }: Problem): string {
  if (method.toLowerCase() !== 'auto') return method.toUpperCase();
  return H ? 'QPB' : 'LPB';
}

async function run(args: string[], { print }: Session): Promise<string | Shortfall> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const limits = limitsFrom(values);
  const [file, extra] = positionals;
  const { output, json, relax, spec: specFile = values.specfile } = values;
  if (!file) throw new UsageError('optimize needs an MPS or QPS file.');
  if (extra !== undefined)
    throw new UsageError(`optimize takes one problem file. If ${shown(extra)} is for the solution, put -o before it.`);
  if (values.spec && values.specfile) throw new UsageError('--spec and --specfile are one option, given twice.');
  if (output !== undefined) checkOutput(output, [file, specFile]);

  const method = (values.method ?? 'auto') as Required<OptimizeOptions>['method'];
  const given = controlFrom<Given>(values.set ?? [], 'maxit=50');
  if (values.solver !== undefined) given.linearSolver = solverFrom(values.solver);
  // So that a wrong name or control shows before a long read.
  createOptimizer({ method, control: given }).terminate();
  const readSpec = specFile === undefined ? undefined : await openSpecText(specFile);

  const started = performance.now();
  const options = { ...limits, relax, format: values.format as ReadProblemOptions['format'] };
  const problem = await streamProblem(...openInput(file), options);
  const readTime = (performance.now() - started) / 1000;
  const section = sectionFor(method, problem);
  const spec = readSpec?.((text) => ({ file: specFile!, section, ...readOptimizeSpecfile(text, section) }));
  const log = json || values.quiet ? undefined : (line: string) => print(printable(line));
  const result = optimize(problem, { method, control: { ...(overlay(spec?.control, given) as Given), log } });

  const { name, sense, m, n, H } = problem;
  const { objective, inform } = result;
  const report: OptimizeReport = {
    problem: { file, name, sense, m, n, quadratic: H !== undefined, readTime },
    spec,
    objective,
    inform,
    output,
  };
  const solution = namedSolution(problem, result);
  if (output !== undefined) {
    const isJson = /\.json(\.gz)?$/i.test(output);
    await writeChunks(
      output,
      isJson ? [JSON.stringify({ ...report, ...solution }), '\n'] : solutionLines(report, solution),
    );
  }
  const text = json
    ? JSON.stringify(output === undefined ? { ...report, ...solution } : report)
    : `${log && inform.iterations > 0 ? '\n' : ''}${optimizeReportText(report, solution)}`;
  return inform.status === Status.ok ? text : { report: text, reason: inform.message };
}

/** Solves the linear or quadratic program in a file. */
export const optimizeCommand: Command = {
  usage: 'PROBLEM [--method NAME] [--solver NAME] [--set key=value] [--spec FILE] [--relax] [-o FILE] [--json]',
  summary: 'Solve the linear or quadratic program in a file',
  help: HELP,
  run,
};

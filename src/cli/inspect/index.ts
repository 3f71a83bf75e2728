// sparsolve inspect
import { unfold } from '../../matrix/symmetry';
import { isSymmetricOrHermitian, type CompressedPattern } from '../../matrix/types';
import { adjacencyGraph } from '../../ordering/adjacency';
import type { Graph } from '../../ordering/graph';
import { inversePermutation } from '../../ordering/permutation';
import { writeChunks } from '../../platform/files';
import { postordered } from '../../symbolic/factor-density';
import { parseArguments, type Command, type Session } from '../command';
import { inputMatrix, LIMIT_OPTION, limitsFrom, matrixArgument } from '../input';
import { timeLimitFrom } from '../jobs/parent';
import { counted } from '../layout';
import { checkOutput } from '../output';
import { assemble, patternFacts, valueSymmetry } from './facts';
import { augmented, countComponents, tryOrderings } from './forecasts';
import type { Tried } from './ordering';
import { inspectPage, type Figure } from './page';
import { factorPicture, patternPicture } from './picture';
import { inspectReportText, type InspectReport, type OrderingForecast } from './report';

const USUAL_SECONDS = 10;

const OPTIONS = {
  ...LIMIT_OPTION,
  html: { type: 'string' },
  'time-limit': { type: 'string' },
  json: { type: 'boolean' },
} as const;

const HELP = `  MATRIX                A matrix file, or - for standard input
  --html FILE           Also write a page that draws the matrix, its best reordering and the factor
  --time-limit SECONDS  For each ordering of a large matrix. By default ${USUAL_SECONDS}
  --limit key=value     A limit on the files read, such as maxOrder=1e9. May be repeated
  --json                Print the report as JSON

  sparsolve inspect stiffness.mtx --html stiffness.html
  xzcat circuit.mtx.xz | sparsolve inspect - --time-limit 60`;

type Named = Tried & { readonly ordering: string };

function forecastOf(
  { ordering, entries, flops, time }: Named,
  n: number,
  stored: number,
  lu: boolean,
): OrderingForecast {
  const entriesInFactors = lu ? 2 * entries - n : entries;
  // For c entries below a pivot, LDL^T takes c (c + 2) operations and LU takes c (2 c + 1).
  const work = lu ? 2 * flops - 3 * (entries - n) : flops;
  return { ordering, entriesInFactors, fill: stored ? entriesInFactors / stored : undefined, flops: work, time };
}

function reorderedFigures(square: CompressedPattern, graph: Graph, best: Named, report: InspectReport): Figure[] {
  const order = postordered(graph, best.order);
  const isAugmented = report.factorization === 'augmented';
  const size = counted(best.entries, 'entry', 'entries');
  return [
    {
      title: `${isAugmented ? 'Augmented and reordered' : 'Reordered'} by ${best.ordering}`,
      note: isAugmented ? "A and A' in the order of least work." : 'The order of least work.',
      picture: patternPicture(square, inversePermutation(order)),
      aspect: 1,
    },
    {
      title: 'The factor L',
      note: report.factorization === 'lu' ? `${size}; U mirrors it.` : `${size}.`,
      picture: factorPicture(graph, order),
      aspect: 1,
    },
  ];
}

async function run(args: string[], { bar }: Session): Promise<string> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const limits = limitsFrom(values);
  const file = matrixArgument('inspect', positionals);
  const seconds = timeLimitFrom(values['time-limit'], USUAL_SECONDS);
  const { html } = values;
  if (html !== undefined) checkOutput(html, [file], '--html');

  const { summary, assembled } = assemble(file, await inputMatrix(file, bar, limits));
  const { m, n } = summary;
  bar.show('find the structure');
  const facts = patternFacts(assembled.symmetry === 'general' ? assembled : unfold(assembled).pattern);
  const symmetry = valueSymmetry(assembled);
  const square = m === n ? assembled : augmented(assembled);
  const graph = adjacencyGraph(square);
  const lu = m === n && !isSymmetricOrHermitian(symmetry);

  const endings = graph.n > 0 ? [...(await tryOrderings(graph, seconds, bar))] : [];
  const tried = endings.flatMap(([ordering, end]) => (end.outcome === 'done' ? [{ ordering, ...end.output }] : []));
  tried.sort((a, b) => a.flops - b.flops);
  const report: InspectReport = {
    matrix: summary,
    structure: { ...facts, valueSymmetry: summary.pattern ? undefined : symmetry, components: countComponents(graph) },
    factorization: m !== n ? 'augmented' : lu ? 'lu' : 'ldl',
    orderings: tried.map((each) => forecastOf(each, n, summary.entries, lu)),
    skipped: endings.flatMap(([ordering, end]) => (end.outcome === 'done' ? [] : [{ ordering, reason: end.reason }])),
    html,
  };
  if (html !== undefined) {
    bar.show('draw the page');
    const note = `${counted(facts.entries, 'entry', 'entries')}.`;
    const figures = [
      { title: 'The matrix A', note, picture: patternPicture(assembled), aspect: n / m },
      ...(tried.length > 0 ? reorderedFigures(square, graph, tried[0], report) : []),
    ];
    bar.clear();
    await writeChunks(html, [inspectPage(report, figures)]);
  }
  return values.json ? JSON.stringify(report) : inspectReportText(report);
}

/** Describes a matrix. */
export const inspectCommand: Command = {
  usage: 'MATRIX [--html FILE] [--time-limit SECONDS] [--json]',
  summary: "Show a matrix's structure, and forecast the fill and work of each ordering",
  help: HELP,
  run,
};

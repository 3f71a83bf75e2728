import type { Symmetry } from '../../index';
import { inputName } from '../input';
import { counted, duration, grouped, listed, sizeText, table, type MatrixSummary } from '../layout';
import type { PatternFacts } from './facts';

/** What one ordering would cost. */
export interface OrderingForecast {
  readonly ordering: string;
  readonly entriesInFactors: number;
  /** Those over the stored entries, if there are any. */
  readonly fill?: number;
  readonly flops: number;
  /** The seconds that the ordering took. */
  readonly time: number;
}

/** What `inspect` found. With `--json` it is printed as it is. */
export interface InspectReport {
  readonly matrix: MatrixSummary;
  readonly structure: PatternFacts & { readonly valueSymmetry?: Symmetry; readonly components: number };
  /** What is forecast. */
  readonly factorization: 'ldl' | 'lu' | 'augmented';
  /** The least work first. */
  readonly orderings: readonly OrderingForecast[];
  readonly skipped: readonly { readonly ordering: string; readonly reason: string }[];
  /** The page that was written. */
  readonly html?: string;
}

/** What each kind of forecast is of. */
export const FACTORIZATIONS: Record<InspectReport['factorization'], string> = {
  ldl: "L D L' without pivoting",
  lu: "L U on the pattern of A + A', without pivoting",
  augmented: "L D L' of the augmented matrix [I A; A' 0], without pivoting",
};

/** The columns of `forecastRow`. */
export const FORECAST_HEADING = ['Ordering', 'Entries in factors', 'Fill', 'Flops', 'Time to order'];

/** A forecast's figures. */
export function forecastRow({ ordering, entriesInFactors, fill, flops, time }: OrderingForecast): string[] {
  return [ordering, grouped(entriesInFactors), fill?.toFixed(2) ?? '-', flops.toExponential(1), duration(time)];
}

function symmetryText({ patternSymmetry, valueSymmetry }: InspectReport['structure']): string {
  if (patternSymmetry === undefined) return 'none, as the matrix is not square';
  // Rounded down, so that only a symmetric pattern shows as one.
  const share = patternSymmetry === 1 ? '' : `${Math.floor(1000 * patternSymmetry) / 10}% `;
  const values = valueSymmetry === 'general' ? 'unsymmetric' : valueSymmetry;
  return listed([`pattern ${share}symmetric`, values ? `values ${values}` : 'no values']);
}

/** The facts, each with its label. */
export function factRows({ matrix, structure }: InspectReport): string[][] {
  const { m, n } = matrix;
  const { entries, emptyRows, emptyColumns, missingDiagonals, structuralRank, blocks } = structure;
  const lack = Math.min(m, n) - structuralRank;
  return [
    ['Size', sizeText(matrix)],
    [
      'Entries',
      listed([
        `${grouped(entries)} in all`,
        m > 0 && `${(entries / m).toFixed(1)} a row`,
        counted(missingDiagonals || undefined, 'gap in the diagonal', 'gaps in the diagonal'),
        counted(emptyRows || undefined, 'empty row'),
        counted(emptyColumns || undefined, 'empty column'),
      ]),
    ],
    ['Symmetry', symmetryText(structure)],
    ['Semi-bandwidth', grouped(structure.semiBandwidth)],
    ['Structural rank', `${grouped(structuralRank)}, ${lack ? `${grouped(lack)} short of full` : 'full'}`],
    [
      'Blocks',
      listed([
        counted(structure.components, 'connected part'),
        blocks && `${counted(blocks.count, 'block')} in block triangular form`,
        blocks && blocks.count > 1 && `the largest of order ${grouped(blocks.largest)}`,
        blocks && blocks.largest > 1 && blocks.singletons > 0 && `${grouped(blocks.singletons)} of order 1`,
      ]),
    ],
  ];
}

/** The report as tables. */
export function inspectReportText(report: InspectReport): string {
  const { matrix, factorization, orderings, skipped, html } = report;
  const forecasts = table([FORECAST_HEADING, ...orderings.map(forecastRow)], [1, 2, 3, 4]);
  return [
    table([['Matrix', inputName(matrix.file)], ...factRows(report)]),
    orderings.length > 0 && `Forecast for ${FACTORIZATIONS[factorization]}\n${forecasts}`,
    table([
      ...skipped.map(({ ordering, reason }) => ['Skipped', `${ordering}: ${reason}`]),
      ...(html === undefined ? [] : [['Page', `written to ${html}`]]),
    ]),
  ]
    .filter(Boolean)
    .join('\n\n');
}

// Reads vectors: a Matrix Market file, or a table with one line for each row.
import { excusedBytes } from './limits';
import { readMatrixMarket } from './matrix-market';
import { findBanner } from './recognize';
import type { Scanner } from './scanner';
import { interpretTable, type Line, type TableHints } from './table';
import type { MatrixFile, Reading } from './types';

/** A comment, but not a spreadsheet's `#N/A` or `#DIV/0!`; or the mark with which DOS ended a file. */
// eslint-disable-next-line no-control-regex -- that mark is a control character
const REMARK = /(^|\s)(%|#(?!N\/A|[A-Z/0]{3,5}[!?])).*|\x1a.*/s;

/** Room for titles and comments, and for all the empty rows that a spreadsheet may append. */
const SPARE_LINES = 1_100_000;

/** Reads a Matrix Market file, or else plain columns or CSV as a real dense matrix. */
export function* readColumns(scanner: Scanner, hints: TableHints): Reading<MatrixFile> {
  if (yield* findBanner(scanner)) return yield* readMatrixMarket(scanner);
  const decoder = new TextDecoder();
  const lines: Line[] = [];
  for (let seen = 0; scanner.findLine(false) || (yield* scanner.awaitLine(false)); scanner.nextLine()) {
    if (++seen > 2 * hints.height + SPARE_LINES)
      scanner.fail(`The table goes on, far beyond the ${hints.height} rows that are needed.`);
    const text = decoder.decode(scanner.bytes.subarray(scanner.at, scanner.lineEnd())).replace(REMARK, '').trim();
    if (!/[^\s,;"]/.test(text)) continue;
    lines.push({ number: scanner.line, text });
    if (lines.length <= hints.height) scanner.excused += excusedBytes(1, hints.height, true);
  }
  const table = lines.length > 0 ? interpretTable(lines, hints) : { line: 1, cause: 'The file holds no numbers.' };
  if ('cause' in table) {
    scanner.line = table.line;
    return scanner.fail(table.cause);
  }
  return { type: 'dense', m: table.m, n: table.n, symmetry: 'general', field: 'real', val: table.val };
}

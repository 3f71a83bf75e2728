// Tells the formats apart by their first lines.
import { readHarwellBoeing } from './harwell-boeing';
import { TYPE_LINE } from './harwell-boeing-header';
import { BANNER, readMatrixMarket } from './matrix-market';
import { quoted, type Scanner } from './scanner';
import type { MatrixFile, Reading } from './types';

/** Moves past comments to the first other line, and says whether it is a Matrix Market banner. */
export function* findBanner(scanner: Scanner): Reading<boolean> {
  for (; scanner.findLine(false) || (yield* scanner.awaitLine(false)); scanner.nextLine()) {
    // Comments may be countless, so only a line that is long enough is decoded.
    if (scanner.lineEnd() - scanner.at >= '%MatrixMarket'.length && BANNER.test(scanner.text())) return true;
    if (scanner.hasWord()) return false;
  }
  scanner.line = 1;
  return scanner.fail('The file is empty, or holds only comments.', 'unknown-format');
}

/** Reads a matrix in whichever format the file has. */
export function* readAnyMatrix(scanner: Scanner): Reading<MatrixFile> {
  if (yield* findBanner(scanner)) return yield* readMatrixMarket(scanner);
  const [line, opening] = [scanner.line, scanner.text()];
  // The type comes third, or second where the title is blank.
  for (let passed = 1; passed < 3; passed++) {
    scanner.nextLine();
    if (!(yield* scanner.awaitLine(false))) break;
    if (TYPE_LINE.test(scanner.text())) return yield* readHarwellBoeing(scanner);
  }
  scanner.line = line;
  return scanner.fail(
    `The file starts with ${quoted(opening)}. A Matrix Market file starts with a banner such as ` +
      `'%%MatrixMarket matrix coordinate real general', and a Harwell-Boeing file has a type such as RUA on line 3.`,
    'unknown-format',
  );
}

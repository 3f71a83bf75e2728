// npm run api: records additions to the public API.
import { writeFileSync } from 'node:fs';
import { root } from './bundle';
import { linesMissing, listApi, LISTING, recordedApi } from './listing';

const current = listApi(root);
const lost = linesMissing(recordedApi(), current);
if (lost.length > 0) {
  console.error(`Nothing is recorded, as these lines have gone or changed:\n\n${lost.join('\n')}\n`);
  console.error(
    `If every program still compiles and runs, as with a new optional argument, delete them from ${LISTING}.`,
  );
  process.exit(1);
}
console.log(`Recorded ${linesMissing(current, recordedApi()).length} new lines.`);
writeFileSync(LISTING, current);

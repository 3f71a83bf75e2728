import { bundle, entryPoints, SMALL_BUNDLE } from '../package/bundle';
import { printTable } from './measure';

const kilobytes = (bytes) => (bytes / 1000).toFixed(1);

function row(specifiers) {
  const { minified, gzipped } = bundle(specifiers);
  return { import: specifiers.at(-1), 'minified, kB': kilobytes(minified), 'gzipped, kB': kilobytes(gzipped) };
}

export function run() {
  const specifiers = entryPoints.map(({ specifier }) => specifier).filter((name) => name !== 'sparsolve/internal');
  const isPackage = (name) => name.startsWith('@');
  printTable(
    'Each entry point, bundled whole',
    specifiers.filter((name) => !isPackage(name)).map((name) => row([name])),
  );
  printTable(
    `Each package, bundled with sparsolve/core (the limit with ma57 is ${SMALL_BUNDLE.limit / 1000} kB gzipped)`,
    specifiers.filter(isPackage).map((name) => row(['sparsolve/core', name])),
  );
}

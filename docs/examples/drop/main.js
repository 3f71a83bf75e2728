// Run `npx vite` in this folder, in a project that has sparsolve installed.
import { multiply, parseMatrix, solveAsync } from 'sparsolve';

const element = (id) => document.getElementById(id);
let latest = new AbortController();

/** Names and messages quote the file, so they are only ever set as text. */
function show(status, facts = {}) {
  const withText = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  const known = Object.entries(facts).filter(([, value]) => value !== undefined && value !== '');
  element('status').textContent = status;
  element('report').replaceChildren(...known.flatMap(([name, value]) => [withText('dt', name), withText('dd', value)]));
}

async function solveFile(file, signal) {
  const A = parseMatrix(new Uint8Array(await file.arrayBuffer()));
  const ones =
    A.field === 'complex' ? new Float64Array(2 * A.n).map((_, k) => 1 - (k % 2)) : new Float64Array(A.n).fill(1);
  const onProgress = ({ phase, fraction }) => {
    show(`${file.name}: ${phase}`);
    element('progress').value = fraction;
  };
  const { x, inform } = await solveAsync(A, multiply(A, ones), { control: { signal, onProgress } });
  return {
    Matrix: `${A.m ?? A.n} × ${A.n}, ${A.symmetry}, ${inform.entries} entries`,
    'Back-end': inform.solver,
    'Chosen because': inform.selectionReason,
    'Entries in the factors': inform.entriesInFactors,
    'Backward error': inform.backwardError?.toExponential(1),
    'Largest error in x': x.reduce((worst, value, k) => Math.max(worst, Math.abs(value - ones[k])), 0).toExponential(1),
    Time: `${inform.time.total.toPrecision(2)} s`,
    Warnings: inform.warnings.join(' '),
  };
}

async function open(file) {
  if (!file) return;
  latest.abort();
  const own = (latest = new AbortController());
  show(`${file.name}: reading`);
  element('running').hidden = false;
  const outcome = await solveFile(file, own.signal).then(
    (facts) => [`Solved ${file.name}`, facts],
    (error) => [own.signal.aborted ? `Stopped ${file.name}` : `Cannot solve ${file.name}. ${error.message}`],
  );
  if (own !== latest) return;
  element('running').hidden = true;
  show(...outcome);
}

element('file').addEventListener('change', ({ target }) => {
  open(target.files[0]);
  target.value = '';
});
element('stop').addEventListener('click', () => latest.abort());
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});

// The report as one page that needs nothing else.
import { basename } from 'node:path';
import { printable } from '../../platform/printable';
import { inputName } from '../input';
import { grouped } from '../layout';
import { pngUrl, SHADE_GRADIENT, type Picture } from './picture';
import { FACTORIZATIONS, factRows, FORECAST_HEADING, forecastRow, type InspectReport } from './report';

/** A picture and its words. */
export interface Figure {
  readonly title: string;
  readonly note: string;
  readonly picture: Picture;
  /** The width of the matrix over its height. */
  readonly aspect: number;
}

/** A thinner matrix is stretched to this. */
const THINNEST = 8;
/** Below this many cells a side, each is drawn as a sharp square. Above it, that would drop lines on a small screen. */
const FEW_CELLS = 170;

const STYLE = `
:root { color-scheme: light dark; --page: #f5f7fa; --card: #fff; --ink: #17212f; --soft: #566376; --line: #d9dfe8; --accent: #2f6fb7 }
@media (prefers-color-scheme: dark) {
  :root { --page: #11161d; --card: #1a212b; --ink: #e6ebf2; --soft: #9ba8b9; --line: #313c4b; --accent: #7db2e2 }
}
* { box-sizing: border-box }
body { max-width: 1200px; margin: 0 auto; padding: 32px 20px; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
h1 { margin: 0; font-size: 28px; line-height: 1.2 }
h2 { margin: 0; font-size: 17px }
h1, p, dd { overflow-wrap: anywhere }
p, dt, thead th { color: var(--soft); font-weight: 400 }
p { margin: 4px 0 }
figure, section { margin: 0; padding: 16px; min-width: 0; background: var(--card); border: 1px solid var(--line); border-radius: 10px }
.cards { display: grid; gap: 16px; margin: 20px 0 12px; grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--least)), 1fr)) }
.frame { display: grid; place-items: center; aspect-ratio: 1; max-width: 480px; margin: 0 auto 12px }
img { display: block; outline: 1px solid var(--line) }
.sharp { image-rendering: pixelated }
figcaption p, .legend { font-size: 13px }
.legend span { display: inline-block; width: 96px; height: 10px; margin: 0 6px; background: ${SHADE_GRADIENT} }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 8px 20px; margin: 12px 0 0 }
dd { margin: 0 }
.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { padding: 5px 8px; text-align: right; border-bottom: 1px solid var(--line) }
th:first-child { padding-left: 0; text-align: left }
thead th { font-size: 13px }
tbody tr:first-child { color: var(--accent); font-weight: 600 }
.bar { width: 22%; min-width: 48px }
.bar span { display: block; height: 8px; min-width: 2px; border-radius: 2px; background: var(--accent) }`;

/** Text that stays text, in an element or a quoted attribute. */
const escaped = (text: string): string => printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
const element = (tag: string, text: string): string => `<${tag}>${escaped(text)}</${tag}>`;

function figureHtml({ title, note, picture, aspect }: Figure): string {
  const ratio = Math.min(THINNEST, Math.max(1 / THINNEST, aspect || 1));
  const [rows, columns] = picture.span;
  const cell = rows * columns === 1 ? 'A cell is one entry.' : `A cell is ${grouped(rows)} x ${grouped(columns)}.`;
  const sharp = Math.min(picture.width, picture.height) < FEW_CELLS ? ' class="sharp"' : '';
  const size = `width: ${(100 * Math.min(1, ratio)).toFixed(1)}%; aspect-ratio: ${ratio.toFixed(3)}`;
  return `<figure><div class="frame"><img${sharp} style="${size}" alt="${escaped(title)}" src="${pngUrl(picture)}"></div>
<figcaption>${element('h2', title)}${element('p', `${note} ${cell}`)}</figcaption></figure>`;
}

function forecastsHtml({ factorization, orderings, skipped }: InspectReport): string {
  const most = Math.max(1, ...orderings.map(({ entriesInFactors }) => entriesInFactors));
  const rows = orderings.map((forecast) => {
    const [name, entries, ...rest] = forecastRow(forecast);
    const bar = `<td class="bar"><span style="width: ${((100 * forecast.entriesInFactors) / most).toFixed(1)}%"></span></td>`;
    return `<tr>${element('th', name)}${element('td', entries)}${bar}${rest.map((cell) => element('td', cell)).join('')}</tr>`;
  });
  const [name, entries, ...rest] = FORECAST_HEADING.map((heading) => element('th', heading));
  return `<section><h2>Forecast</h2>${element('p', `For ${FACTORIZATIONS[factorization]}. The least work comes first.`)}
<div class="scroll"><table><thead><tr>${name}${entries}<td></td>${rest.join('')}</tr></thead>
<tbody>${rows.join('\n')}</tbody></table></div>
${skipped.map(({ ordering, reason }) => element('p', `Skipped ${ordering}: ${reason}.`)).join('\n')}</section>`;
}

/** The page. Its own policy forbids scripts and requests. */
export function inspectPage(report: InspectReport, figures: readonly Figure[]): string {
  const path = inputName(report.matrix.file);
  const facts = factRows(report).map(([label, text]) => element('dt', label) + element('dd', text));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
${element('title', `${basename(path)} - sparsolve inspect`)}
<style>${STYLE}
</style>
</head>
<body>
<header>${element('h1', basename(path))}${element('p', `sparsolve inspect: ${path}`)}</header>
<main>
<div class="cards" style="--least: 280px">${figures.map(figureHtml).join('\n')}</div>
<p class="legend">White cells are empty. One entry<span></span>full, on a logarithmic scale.</p>
<div class="cards" style="--least: 480px">
<section><h2>Structure</h2><dl>${facts.join('\n')}</dl></section>
${forecastsHtml(report)}
</div>
</main>
</body>
</html>
`;
}

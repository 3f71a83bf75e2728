// Writes docs/api: the reference, the guides, and two pages of tables that are generated from the code.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Application, Converter } from 'typedoc';
import { createRegistry } from '../../index';
import type { BackendRegistry } from '../../registry/registry';
import { describeAsyncMethods } from './async-methods';
import { capabilitiesPage } from './capabilities';
import { commentsOf } from './comments';
import { controlsPage } from './controls';

function writeTables(): string[] {
  // A name without a package has a stand-in, and no description.
  const backends = (createRegistry() as BackendRegistry).known().filter(({ description }) => description);
  const comments = commentsOf(['src/index.ts', 'src/optimize.ts']);
  mkdirSync('docs/generated', { recursive: true });
  return Object.entries({ capabilities: capabilitiesPage, controls: controlsPage }).map(([name, pageOf]) => {
    const path = `docs/generated/${name}.md`;
    writeFileSync(path, pageOf(backends, comments));
    return path;
  });
}

/** The guides, in the order of the README's table. */
function guides(): string[] {
  const readme = readFileSync('README.md', 'utf8');
  const place = (path: string): number => {
    const at = readme.search(new RegExp(`^\\| \\[[^\\]]*\\]\\(${path}\\)`, 'm'));
    if (at < 0) throw new Error(`The README's table of pages lacks ${path}.`);
    return at;
  };
  const paths = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
  return paths.sort((a, b) => place(a) - place(b));
}

const app = await Application.bootstrapWithPlugins({ projectDocuments: [...guides(), ...writeTables()] });
// typedoc would name a page after its file.
app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, document) => {
  document.name = /^# (.+)/.exec(document.content[0].text)?.[1] ?? document.name;
});
const project = await app.convert();
if (project) {
  describeAsyncMethods(project);
  app.validate(project);
  await app.generateOutputs(project);
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;

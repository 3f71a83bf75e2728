import type { Backend, Capabilities } from '../../contract/backend';
import type { Comments } from './comments';
import { code, codes, page, table } from './markdown';

const TAKES = ['rectangular', 'singular'];

function flagsOf(capabilities: Capabilities): string[] {
  return Object.entries(capabilities).flatMap(([name, value]) => (value === true ? name : []));
}

function rowOf({ name, aliases, description = '', capabilities }: Backend): string[] {
  const flags = flagsOf(capabilities);
  const takes = [capabilities.matrices, ...capabilities.fields, ...flags.filter((flag) => TAKES.includes(flag))];
  return [codes([name, ...aliases]), description, takes.join(', '), codes(flags.filter((f) => !TAKES.includes(f)))];
}

/** The page that says what each back-end takes and offers. */
export function capabilitiesPage(backends: readonly Backend[], comments: Comments): string {
  const meanings = [...comments('Capabilities')].map(([name, meaning]) => [code(name), meaning]);
  return page(
    '# Back-end capabilities',
    'Generated from the back-ends. `solvers()` gives the same at run time, and says which are available.',
    table(['name', 'method', 'takes', 'offers'], backends.map(rowOf)),
    '## Meanings',
    table(['capability', 'meaning'], meanings),
  );
}

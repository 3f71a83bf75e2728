import type { Plugin } from 'esbuild';
import { basename } from 'node:path';

/** Modules of @inversifyjs/core, each of which exports its own name. Only other kinds of binding, or inspection, run them. */
const UNREACHED = [
  'DynamicValueBindingNode',
  'FactoryBindingNodeImplementation',
  'InstanceBindingNodeImplementation',
  'ResolvedValueBindingNodeImplementation',
  'inspectPlan',
];

/**
 * Our containers are private and bind constants alone, which tree-shaking cannot know. This leaves out inversify's means
 * of calling constructors and factories. A name that a later inversify lacks only makes the bundle larger.
 */
export const trimInversify: Plugin = {
  name: 'trim-inversify',
  setup(bundler) {
    const filter = new RegExp(`@inversifyjs.core.lib.*\\b(${UNREACHED.join('|')})\\.js$`);
    bundler.onLoad({ filter }, ({ path }) => ({
      contents: `export function ${basename(path, '.js')}() { throw new Error('this copy of inversify binds only constants'); }`,
    }));
  },
};

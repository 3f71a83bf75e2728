// Builds the workspace package in the current folder, before it is packed.
import { copyFileSync } from 'node:fs';
import { build } from 'tsup';
import { addCommonJs } from './commonjs';

copyFileSync('../../LICENSE', 'LICENSE');
await build({
  config: false,
  entry: ['src/index.ts'],
  tsconfig: '../../tsconfig.json',
  format: 'esm',
  target: 'node20',
  platform: 'neutral',
  dts: true,
  clean: true,
  silent: true,
});
addCommonJs();

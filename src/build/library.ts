// Builds the root package, as tsup.config.ts says. tsup's own hook would run before the declarations are written.
import { build } from 'tsup';
import { addCommonJs } from './commonjs';

await build({});
addCommonJs();

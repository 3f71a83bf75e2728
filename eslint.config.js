import js from '@eslint/js';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

/** From the top down. An import points to its own layer or a lower one. */
const LAYERS = [
  ['cli', 'index'],
  ['optimize'],
  ['async'],
  ['core', 'public', 'backend', 'internal'],
  ['conformance'],
  ['facade', 'registry'],
  ['native'],
  ['ordering', 'scaling', 'symbolic', 'matching', 'frontal', 'lu', 'iterative', 'io'],
  ['kernels', 'platform'],
  ['matrix', 'contract'],
  ['portable'],
];

const restrict = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const nodeModules = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  allowTypeImports: true,
  message: 'The library also runs in browsers: reach Node through src/platform.',
};

const layerRules = LAYERS.slice(1).map((layer, index) =>
  restrict(
    layer.flatMap((name) => [`src/${name}/**`, `src/${name}.ts`]),
    {
      regex: `^((\\.\\./)+|\\./(?=(index|cli)\\b))(${LAYERS.slice(0, index + 1).flat().join('|')})(/|$)`,
      message: 'An import points down the layers only (docs/architecture.md).',
    },
    { regex: '^@?sparsolve(/|$)|/(solvers|adapters)/', message: 'Only src/index.ts names back-end packages.' },
    nodeModules,
  ),
);

export default ts.config(
  { ignores: ['**/dist', '**/generated', 'docs/api'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { 'no-undef': 'off', eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['src/**/*.ts', '{solvers,adapters}/*/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
  // These entry points, unlike the folders of their names, stand on top: they lend those the built-in back-ends.
  restrict(['src/iterative.ts', 'src/optimize.ts'], nodeModules),
  restrict(
    ['{solvers,adapters}/*/src/**'],
    {
      regex: '^(sparsolve(/(?!backend$|internal$).*)?$|@sparsolve/|\\.\\./\\.\\./)',
      message: 'A back-end package imports sparsolve/backend and sparsolve/internal only.',
    },
    nodeModules,
  ),
  // The worker's script is an entry point, which holds the built-in back-ends.
  restrict(['src/async/worker.ts'], nodeModules),
  // In AssemblyScript, == is the value comparison.
  { files: ['src/kernels/assembly/**'], rules: { eqeqeq: 'off' } },
);

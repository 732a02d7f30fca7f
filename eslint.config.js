import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// Lowest first. A folder imports only from the rows before its own.
const LAYERS = [
  ['host'],
  ['objects'],
  ['layout'],
  ['pretty'],
  ['format'],
  ['expression'],
  ['template'],
  ['output'],
  ['say'],
  ['text'],
  ['show'],
  ['transform', 'cli'],
];
const NODE_ONLY = ['transform', 'cli'];

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const below = LAYERS.slice(0, index).flat();
    const patterns = [
      {
        regex: `^\\.\\./(?!(${below.join('|')})/)`,
        message: `src/${folder} may import only from: ${below.join(', ') || 'itself'}.`,
      },
    ];
    if (!NODE_ONLY.includes(folder)) {
      patterns.push({ regex: '^node:', allowTypeImports: true, message: 'Ask the host for Node modules.' });
    }
    return {
      files: [`src/${folder}/**`],
      rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'docs/api'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-control-regex': 'off', 'no-eval': 'error', eqeqeq: ['error', 'smart'] },
  },
  { files: ['test/**/*.ts', 'docs/**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // Spreading a string is how this library asks for its code points.
      '@typescript-eslint/no-misused-spread': ['error', { allow: ['string'] }],
      // A callable class is a class merged with an interface of call signatures.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/prefer-function-type': 'off',
      '@typescript-eslint/unified-signatures': 'off',
    },
  },
  layerRules,
);

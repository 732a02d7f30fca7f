import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript-eslint';
import { layers } from './.ci/layers.js';

// From the source, so that linting needs no build.
const { default: sayfmt } = await tsImport('./src/eslint/index.ts', import.meta.url);

export default defineConfig(
  { ignores: ['dist', 'docs/api', 'test/runtime/version-1'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-control-regex': 'off', 'no-eval': 'error', eqeqeq: ['error', 'smart'] },
  },
  { files: ['docs/**/*.{js,ts}'], extends: [sayfmt.configs.recommended] },
  { files: ['test/**/*.ts', 'docs/**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { project: { rules: { layers } } },
    rules: {
      'project/layers': 'error',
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
);

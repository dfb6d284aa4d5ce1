import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbidImports = (files, ...folders) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: folders.map((folder) => `../${folder}/*`) }],
  },
});

export default defineConfig(
  globalIgnores(['dist', 'coverage']),
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: { curly: ['error', 'multi-line'] },
  },
  { files: ['**/*.{ts,mts}'], extends: [ts.configs.recommended] },
  {
    files: ['src/**', 'types/**'],
    extends: [ts.configs.strictTypeChecked, ts.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  // Imports point one way; docs/architecture.md has the picture.
  forbidImports(['src/report/**'], 'matchers', 'functions'),
  forbidImports(['src/{declared,arguments,scope}/**'], 'matchers', 'functions', 'report'),
  forbidImports(
    ['src/{defaults,paths}/**'],
    ...['matchers', 'functions', 'report', 'declared', 'arguments', 'scope'],
  ),
);

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.mjs';

/** Imports point down this list, and the rooms on one line may use each other. */
const ROOMS = [
  ['matchers', 'functions'],
  ['deferred'],
  ['holders'],
  ['report'],
  ['mapping'],
  ['fixtures'],
  ['arguments'],
  ['schema', 'compiler'],
  ['walk'],
  ['defaults'],
  ['values', 'scope'],
  ['paths'],
  ['errors', 'runtime'],
];

/** Lower rooms that a room has no business with. */
const ALSO_BARRED = { mapping: ['scope'], fixtures: ['scope'] };

const layers = ROOMS.flatMap((rooms, index) =>
  rooms.map((room) => {
    const barred = [...ROOMS.slice(0, index).flat(), ...(ALSO_BARRED[room] ?? [])];
    const patterns = barred.map((other) => `**/${other}/*`);
    return {
      files: [`src/${room}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  }),
);

export default defineConfig(
  globalIgnores(['dist', 'coverage', 'bench/scratch-*']),
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: {
      curly: ['error', 'multi-line'],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'VariableDeclarator[id.type=ArrayPattern] > ArrayExpression.init:not(:has(> SpreadElement))',
          message: 'Write one declaration for each name.',
        },
      ],
    },
  },
  { files: ['**/*.{ts,mts}'], extends: [ts.configs.recommended] },
  {
    // A mapper that ignores its source still needs the parameter, for its type.
    files: ['__tests__/**/*.ts'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_+$' }] },
  },
  {
    files: ['src/**', 'types/**'],
    extends: [ts.configs.strictTypeChecked, ts.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  layers,
  {
    // The search asks the checks what is in doubt, but only through `doubts.ts`. No check can run a mapper.
    files: ['src/mapping/search/**', 'src/mapping/checks/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: ['**/checks/*', '**/search/*'] },
      ],
    },
  },
);

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point down this list, and the rooms on one line may use each other. */
const ROOMS = [
  ['matchers', 'functions'],
  ['report'],
  ['mapping'],
  ['arguments'],
  ['declared', 'compiler'],
  ['walk'],
  ['defaults'],
  ['values', 'scope'],
  ['paths'],
];

const layers = ROOMS.slice(1).map((rooms, index) => ({
  files: rooms.map((room) => `src/${room}/**`),
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: ROOMS.slice(0, index + 1).flatMap((above) => above.map((room) => `**/${room}/*`)),
      },
    ],
  },
}));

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
  layers,
);

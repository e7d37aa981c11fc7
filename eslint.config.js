import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { APPEARANCE_ONLY } from './.dependency-cruiser.js';

/** The parts of Math that may differ between engines. */
const INEXACT_MATH =
  'random sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp expm1 log log1p log2 log10 pow cbrt hypot';
/** Clocks, timers, chance and the world outside. */
const IMPURE_GLOBALS =
  'Date performance setTimeout setInterval requestAnimationFrame queueMicrotask fetch';
const PLATFORM_GLOBALS =
  'window document navigator location localStorage process Buffer GPUBufferUsage';

const forbid = (names, message) => names.split(' ').map((name) => ({ name, message }));

export default defineConfig(
  { ignores: ['dist', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: { Buffer: 'readonly', console: 'readonly', process: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-meaningless-void-operator': 'off',
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
    },
  },
  {
    files: ['tests/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  {
    // AssemblyScript's number types are all `number` to TypeScript, so its casts look needless.
    files: ['shared/terrain/kernels/*.ts'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    // The simulation must give the same bits everywhere, and all the rest can be part of it.
    files: ['shared/**/*.ts', 'systems/**/*.ts'],
    ignores: APPEARANCE_ONLY.map((folder) => `${folder}/**`),
    rules: {
      'no-restricted-properties': [
        'error',
        ...INEXACT_MATH.split(' ').map((property) => ({
          object: 'Math',
          property,
          message: 'It differs between engines. See shared/maths.',
        })),
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: '[operator=/^\\*\\*=?$/]',
          message: 'It differs between engines. Multiply instead.',
        },
      ],
    },
  },
  {
    files: ['shared/**/*.ts', 'systems/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...forbid(IMPURE_GLOBALS, 'Pass time and outside events in.'),
        ...forbid(PLATFORM_GLOBALS, 'This code runs in pages, workers and Node alike.'),
      ],
    },
  },
  {
    files: ['client/render/**/*.ts', 'client/net/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...forbid(
          'window document navigator location localStorage',
          'This code also runs in Node.',
        ),
      ],
    },
  },
);

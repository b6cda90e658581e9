import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    rules: {
      'eqeqeq': 'error',
      'indent': ['error', 2],
      'max-len': ['error', 120],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'quotes': ['error', 'single', { avoidEscape: true }],
      'semi': 'error',
      // File names and the text of links reach the page, and must stay text.
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(
        (property) => ({ property }))],
    },
  },
  { files: ['site/*.js'], languageOptions: { sourceType: 'script', globals: globals.browser } },
  // Tests hand functions to the page.
  { files: ['tests/*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];

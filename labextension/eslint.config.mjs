import js from '@eslint/js';
import typescript from 'typescript-eslint';

export default [
  { ignores: ['lib', 'prebuilt'] },
  js.configs.recommended,
  ...typescript.configs.strict
];

import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Data flows one way: each package may import only these others. */
const mayImport = {
  core: [],
  webdsl: ['core'],
  blip: ['core'],
  xbase: ['core'],
  uimodel: ['core', 'xbase'],
  'mock-data': ['core'],
  entitymock: ['core', 'xbase', 'mock-data'],
  bobcat: ['core', 'mock-data'],
  generator: ['core'],
  runtime: [],
};

const boundaries = Object.entries(mayImport).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: allowed.length > 0 ? `^@modelwright/(?!(${allowed.join('|')})(/|$))` : '^@modelwright/',
            message: `${name} may import ${allowed.join(', ') || 'no other package'}.`,
          },
          ...(['generator', 'runtime'].includes(name)
            ? [{ group: ['langium', '@modelwright/core/syntax'], message: `${name} never sees a syntax tree.` }]
            : []),
        ],
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ['**/dist/', '**/src/generated/', '**/.modelwright/', '.nx/'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ['packages/runtime/src/assets/**', 'apps/cli/src/dev/assets/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/test/**', '**/*.test.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  ...boundaries,
);

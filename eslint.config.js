import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each folder may import: other folders of the project, and packages. None of these may touch Node. */
const LAYERS = {
  vm: { folders: [], packages: ['msgpackr'] },
  stdlib: { folders: ['vm'], packages: ['msgpackr'] },
  runtime: { folders: ['vm', 'stdlib'], packages: ['msgpackr'] },
  timers: { folders: ['vm', 'stdlib', 'runtime'] },
  compiler: { folders: ['vm'] },
};
const FOLDERS = [...Object.keys(LAYERS), 'tools', 'bench', 'spec', 'scripts', 'examples'];
const NODE_GLOBALS = ['Buffer', 'process', 'require', 'global', '__dirname', '__filename', 'setImmediate'];

const NO_NODE = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This code also runs in browsers: Node built-ins belong in tools/.',
};
const NO_MAIN_ENTRY = {
  regex: '^((\\.\\./)+index\\.ts|anselme-vm(/.*)?)$',
  message: 'An entry imports this folder, not the other way round.',
};

const noFolders = (folders) => ({
  regex: `^(\\./|(\\.\\./)+)(${folders.join('|')})/`,
  message: 'Imports run one way: vm <- stdlib <- runtime <- timers <- tools, and vm <- compiler <- tools.',
});
const onlyPackages = (packages) => ({
  regex: `^(?!\\.|(${packages.join('|')})(/|$))`,
  message: `What a game ships depends on ${packages.join(', ')} alone.`,
});

/** A dynamic import would slip past the patterns, so portable code has none. */
const portable = (files, patterns) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: [NO_NODE, ...patterns] }],
    'no-restricted-globals': ['error', ...NODE_GLOBALS],
    'no-restricted-syntax': ['error', { selector: 'ImportExpression', message: 'Use a static import here.' }],
  },
});

export default defineConfig(
  globalIgnores(['**/dist/', 'compiler/syntax/grammar.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['spec/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(LAYERS).map(([layer, { folders, packages }]) =>
    portable(
      [`${layer}/**`],
      [
        NO_MAIN_ENTRY,
        noFolders(FOLDERS.filter((folder) => folder !== layer && !folders.includes(folder))),
        ...(packages ? [onlyPackages(packages)] : []),
      ],
    ),
  ),
  // The playground runs these in a browser.
  portable(['tools/{analysis,check,graph}/**', 'tools/shared/wording.ts', 'tools/project/{bundle,links,scripts,file-source}.ts'], []),
  portable(['index.ts'], [noFolders(['timers', 'tools', 'bench', 'spec', 'scripts', 'examples'])]),
);

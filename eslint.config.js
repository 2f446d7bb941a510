import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layersRule } from './scripts/lint-layers.js';

const ROOT = fileURLToPath(new URL('.', import.meta.url));

const BYTECODE = ['vm/base/', 'vm/code/'];
const VM = [...BYTECODE, 'vm/values/', 'vm/exec/'];
const CORE = [...VM, 'stdlib/', 'runtime/core/'];
const RUNTIME = [...CORE, 'runtime/storage/', 'runtime/features/', 'runtime/snapshot/'];

/** The tools' boundary: the compiler, compiled code, the public entries and the inspection module. */
const ENTRIES = ['index.ts', 'runtime/index.ts', 'runtime/core.ts', 'timers/index.ts', 'v1/index.ts'];
const COMPILERS = ['compiler/', 'v1/names/', 'v1/syntax/', 'v1/compiler/'];
const BOUNDARY = [...COMPILERS, ...BYTECODE, ...ENTRIES, 'runtime/inspect.ts', 'timers/inspect.ts', 'node:*', 'npm:*'];
const ANALYSIS = [...BOUNDARY, 'tools/shared/', 'tools/lock/', 'tools/project/', 'tools/analysis/'];
const TOOLS = [...ANALYSIS, 'tools/check/', 'tools/graph/', 'tools/localisation/', 'tools/explore/', 'tools/profile/'];
const BUILD = [...TOOLS, 'tools/build.ts'];

/** What each layer may import besides itself. A layer lists only those above it here, so imports run one way. */
// prettier-ignore
export const LAYERS = {
  'vm/base/':                [],
  'vm/code/':                ['vm/base/'],
  'vm/values/':              BYTECODE,
  'vm/exec/':                [...BYTECODE, 'vm/values/'],
  'vm/debug/':               VM,
  'compiler/':               [...BYTECODE, 'npm:moo', 'npm:nearley'],
  'stdlib/':                 VM,

  'runtime/core/':           [...VM, 'stdlib/'],
  'runtime/storage/':        CORE,
  'runtime/features/':       CORE,
  'runtime/snapshot/':       [...CORE, 'runtime/storage/', 'runtime/features/'],
  'runtime/all-features.ts': RUNTIME,
  'runtime/core.ts':         RUNTIME,
  'runtime/index.ts':        [...RUNTIME, 'runtime/all-features.ts', 'runtime/core.ts'],

  // Anselme 1. Its library and its runtime call each other, as `cycle` calls a function of the script.
  'v1/names/':               BYTECODE,
  'v1/syntax/':              ['compiler/', 'v1/names/', 'npm:moo', 'npm:nearley'],
  'v1/compiler/':            [...BYTECODE, 'compiler/', 'v1/names/', 'v1/syntax/'],
  'v1/runtime/':             [...VM, 'stdlib/', 'v1/names/'],
  'v1/library/':             [...VM, 'v1/names/', 'v1/runtime/'],
  'v1/index.ts':             ['runtime/core/', 'v1/runtime/'],

  'index.ts':                [...CORE, 'runtime/all-features.ts', 'runtime/index.ts', 'compiler/', 'v1/compiler/'],
  'timers/':                 [...CORE, 'npm:d3-ease'],

  // The inspection module. Nothing that a game ships may import it.
  'runtime/inspect/':        [...RUNTIME, 'vm/debug/'],
  'runtime/inspect.ts':      [...RUNTIME, 'vm/debug/', 'runtime/inspect/'],
  'timers/inspect.ts':       [...CORE, 'runtime/inspect/', 'timers/'],

  'tools/shared/':           BOUNDARY,
  'tools/lock/':             [...BOUNDARY, 'tools/shared/'],
  'tools/project/':          [...BOUNDARY, 'tools/shared/', 'tools/lock/'],
  'tools/analysis/':         [...BOUNDARY, 'tools/shared/', 'tools/project/'],
  'tools/check/':            ANALYSIS,
  'tools/graph/':            ANALYSIS,
  'tools/localisation/':     ANALYSIS,
  'tools/explore/':          ANALYSIS,
  'tools/profile/':          ANALYSIS,
  'tools/init/':             ANALYSIS,
  'tools/compat/':           [...ANALYSIS, 'tools/explore/'],
  'tools/editor/':           [...ANALYSIS, 'tools/check/'],
  'tools/lsp/':              [...ANALYSIS, 'tools/check/', 'tools/editor/', 'package.json'],
  'tools/build.ts':          TOOLS,
  'tools/bundlers/':         [...BUILD, 'package.json'],
  'tools/serve/':            BUILD,
  'tools/playground/':       [...BUILD, 'tools/editor/'],
  'tools/cli/':              [...BUILD, 'tools/bundlers/', 'tools/init/', 'tools/compat/', 'tools/lsp/', 'tools/serve/', 'tools/playground/', 'package.json'],

  'editors/vscode/':         [...ANALYSIS, 'tools/playground/'],
};

// prettier-ignore
const EXCEPTIONS = {
  // The body of a native function takes the machine that calls it.
  'vm/values/functions.ts':    ['type vm/exec/machine.ts'],
  // This feature only hands the storage folder's functions to the core.
  'runtime/features/saves.ts': ['runtime/storage/'],
  // A call may run a function of the library, and `a ~? b` makes its list with another.
  'v1/runtime/functions.ts':   ['v1/library/'],
  'v1/runtime/operations.ts':  ['v1/library/'],
  // Comparing two states takes reading every value in them.
  'tools/explore/digest/':     ['vm/values/', 'vm/exec/', 'runtime/inspect/heap.ts'],
  'tools/explore/counters/':   ['vm/values/'],
};

const ENGINE = ['index.ts', '{vm,compiler,stdlib,runtime,timers,v1}/**'];
/** The tools that the playground runs in a browser. */
const BROWSER_TOOLS = [
  'tools/{analysis,check,editor,graph,lock}/**',
  'tools/playground/{engine,page}/**',
  'editors/vscode/panel/**',
  'tools/shared/{check-codes,host-declarations,id-clashes,keywords,lists,near-paths,refusal,stand-ins,wording}.ts',
  'tools/project/{anselme1,bundle,file-source,links,load-target,scripts,stale-lock}.ts',
];
const NODE_GLOBALS = ['Buffer', 'process', 'require', 'global', '__dirname', '__filename', 'setImmediate'];
const NODE_MODULES = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This code also runs in browsers, so it may not use Node.',
};

export default defineConfig(
  globalIgnores(['**/dist/', '**/syntax/grammar.ts']),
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
  {
    files: [...ENGINE, 'tools/**', 'editors/**'],
    plugins: { anselme: { rules: { layers: layersRule(ROOT, LAYERS, EXCEPTIONS) } } },
    // TypeScript lets `state['history']` reach a private member, and refuses `state.history`.
    rules: { 'anselme/layers': 'error', 'dot-notation': 'error' },
  },
  { files: BROWSER_TOOLS, rules: { 'no-restricted-imports': ['error', { patterns: [NODE_MODULES] }] } },
  {
    files: [...ENGINE, ...BROWSER_TOOLS],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS],
      // A dynamic import would get past `no-restricted-imports`, and split a game's bundle.
      'no-restricted-syntax': ['error', { selector: 'ImportExpression', message: 'Use a static import here.' }],
    },
  },
);

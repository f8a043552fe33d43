import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of src/ may import besides itself. `docs/architecture.md` gives the reasons. */
const LAYERS = {
  text: [],
  lcd: ['text'],
  c: ['text'],
  picture: ['text', 'lcd'],
  trace: ['text', 'lcd'],
  rules: ['text', 'lcd', 'trace'],
  sources: ['text', 'lcd', 'trace', 'c'],
  glyphs: ['text', 'lcd', 'trace', 'c', 'sources'],
  analysis: ['text', 'lcd', 'trace', 'c', 'sources', 'rules', 'glyphs', 'picture'],
  extension: ['text', 'lcd', 'trace', 'sources', 'rules', 'glyphs', 'picture', 'analysis'],
  cli: ['text', 'lcd', 'trace', 'sources', 'rules', 'picture', 'analysis'],
};

function importsOf(files, { folders, node = false, vscode = false }) {
  const forbidden = Object.keys(LAYERS).filter((folder) => !folders.includes(folder));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})(/|$)`,
      message: 'Imports point one way.',
      allowTypeImports: files.startsWith('webview'),
    },
  ];
  if (!node) patterns.push({ regex: '^node:', message: 'Files and threads arrive through interfaces.' });
  if (!vscode) patterns.push({ regex: '^vscode$', message: 'The API comes through src/extension/vscode.ts.' });
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist/', 'out/', '.vscode-test/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended], languageOptions: { globals: globals.mocha } },
  { files: ['scripts/screenshots.mjs', 'scripts/bench/editor.mjs'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['src/{text,c,sources}/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `PropertyDefinition[value.type=/FunctionExpression/], AssignmentExpression[left.type=MemberExpression][right.type=/FunctionExpression/], Property[kind!=init], NewExpression[callee.name=WeakMap]`,
          message: 'This keeps a whole run alive until a full collection. See "Garbage" in docs/performance.md.',
        },
      ],
    },
  },
  // Lit calls the listeners of a template with the element as `this`.
  { files: ['webview/**/*.ts'], rules: { '@typescript-eslint/unbound-method': 'off' } },
  ...Object.entries(LAYERS).map(([folder, below]) =>
    importsOf(`src/${folder}/**/*.ts`, {
      folders: [folder, ...below],
      node: folder === 'extension' || folder === 'cli',
    }),
  ),
  importsOf('src/extension/vscode.ts', { folders: [], vscode: true }),
  importsOf('src/analysis/worker.ts', { folders: ['analysis', ...LAYERS.analysis], node: true }),
  importsOf('webview/**/*.ts', { folders: ['text', 'lcd', 'picture', 'glyphs'] }),
);

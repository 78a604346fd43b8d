import js from '@eslint/js'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import globals from 'globals'
import typescript from 'typescript-eslint'

// Imports point one way: a folder may use only those before it, and no entry may use another.
const LAYERS = [
  'common',
  'github',
  'runner',
  'suite',
  'packages',
  'submission',
  'feedback',
  'grading',
  'report',
  'settings',
  'lms',
  'roster',
  'regrade',
  'verify',
]
const ENTRIES = ['action', 'cli', 'teach']

const forbid = (folder, others, message) => ({
  target: `src/${folder}`,
  from: others.map((other) => `src/${other}`),
  message,
})
const zones = [
  ...LAYERS.map((layer, at) =>
    forbid(layer, [...LAYERS.slice(at + 1), ...ENTRIES], 'A folder may use only those before it in LAYERS.'),
  ),
  ...ENTRIES.map((entry) =>
    forbid(
      entry,
      ENTRIES.filter((other) => other !== entry),
      'The entries are peers: move what they share to a folder in LAYERS.',
    ),
  ),
]

export default typescript.config(
  { ignores: ['dist', '.venv', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
)

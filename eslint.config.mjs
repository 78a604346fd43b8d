import { readdirSync } from 'node:fs'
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
  'return',
  'verify',
]
const ENTRIES = ['action', 'cli', 'teach']

// The same rule within a folder.
const INNER_LAYERS = {
  suite: [
    'files.ts',
    'config.ts',
    'patterns.ts',
    'suite.ts',
    'stage.ts',
    'formats',
    'settings.ts',
    'privacy.ts',
    'open.ts',
    'obtain.ts',
  ],
  feedback: ['locate', 'text', 'fault.ts', 'wording', 'explain.ts'],
  'feedback/wording': ['parts', 'hints', 'errors', 'results', 'teacher', 'notices.ts', 'failure.ts'],
}

const within = (folder, names) => names.map((name) => `${folder}/${name}`)
const entriesOf = (folder) => within(folder, readdirSync(new URL(folder, import.meta.url)))

const inOrder = (paths) =>
  paths.slice(0, -1).map((target, at) => ({
    target,
    from: paths.slice(at + 1),
    message: 'Imports point one way: see the layers in eslint.config.mjs.',
  }))
const apart = (paths, message) =>
  paths.map((target) => ({ target, from: paths.filter((other) => other !== target), message }))

const formats = entriesOf('src/suite/formats').filter((path) => !path.endsWith('.ts'))
const outsideFormats = [...entriesOf('src'), ...entriesOf('src/suite')].filter(
  (path) => !['src/suite', 'src/suite/formats'].includes(path),
)

const zones = [
  ...inOrder(within('src', LAYERS)),
  { target: within('src', LAYERS), from: within('src', ENTRIES), message: 'No layer may use an entry.' },
  ...apart(within('src', ENTRIES), 'The entries are peers: move what they share to a folder in LAYERS.'),
  ...Object.entries(INNER_LAYERS).flatMap(([folder, names]) => inOrder(within(`src/${folder}`, names))),
  ...apart(formats, 'The formats are peers: move what they share out of their folders.'),
  { target: outsideFormats, from: formats, message: 'Reach a format through formats/all.ts.' },
]

export default typescript.config(
  { ignores: ['dist', '.venv', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**', '**/jest-setup.cjs'], languageOptions: { globals: globals.jest } },
  { files: ['scripts/**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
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
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
)

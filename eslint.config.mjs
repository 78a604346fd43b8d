import js from '@eslint/js'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import globals from 'globals'
import typescript from 'typescript-eslint'

// Imports point one way: a folder may use only those before it.
const LAYERS = [
  'common',
  'github',
  'runner',
  'source',
  'submission',
  'feedback',
  'grading',
  'report',
  'action',
  'cli',
  'teach',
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
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: LAYERS.slice(0, -1).map((layer, at) => ({
            target: `src/${layer}`,
            from: LAYERS.slice(at + 1).map((later) => `src/${later}`),
          })),
        },
      ],
    },
  },
)

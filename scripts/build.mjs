// Builds dist/, or with --check fails if what is committed differs from a fresh build.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ncc from '@vercel/ncc'
import { buildSync, transformSync } from 'esbuild'
import { generatedFiles } from './generated.mjs'
import { root } from './tools.mjs'

const SHEBANG = '#!/usr/bin/env node\n'
const ENTRIES = {
  'action.js': 'action',
  'setup.js': 'setup',
  'checkpy-teach.js': 'teach',
}
const LAUNCHER = 'dist/checkpy.js'
const EXECUTABLES = [LAUNCHER, ...Object.keys(ENTRIES).map((name) => `dist/${name}`)]

function filesUnder(folder) {
  if (!existsSync(folder)) return []
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/__pycache__|_cache/.test(entry.parentPath))
    .map((entry) => join(entry.parentPath, entry.name))
}

/** For the two scripts that are no part of the main bundle. */
function bundleAlone(path, options) {
  const common = { bundle: true, minify: true, write: false, target: 'es2022', absWorkingDir: root }
  return buildSync({ entryPoints: [join(root, path)], ...common, ...options }).outputFiles[0].text
}

async function builtFiles() {
  const options = {
    minify: true,
    quiet: true,
    cache: false,
    transpileOnly: true,
    assetBuilds: false,
    license: 'licenses.txt',
    target: 'es2022',
  }
  const { code, assets } = await ncc(join(root, 'src/main.ts'), options)
  const files = new Map([['dist/index.js', code]])
  for (const [name, { source }] of Object.entries(assets)) {
    // ncc minifies only its first file.
    files.set(
      `dist/${name}`,
      name.endsWith('.js') ? transformSync(source, { minify: true, target: 'node20' }).code : source,
    )
  }
  for (const [name, entry] of Object.entries(ENTRIES)) {
    files.set(`dist/${name}`, `${SHEBANG}require('./index.js').${entry}()\n`)
  }
  files.set(LAUNCHER, SHEBANG + bundleAlone('src/launcher.ts', { platform: 'node' }))
  // The bundle is CommonJS, wherever it is copied to.
  files.set('dist/package.json', '{ "type": "commonjs" }\n')
  for (const folder of ['python', 'templates']) {
    for (const path of filesUnder(join(root, 'src', folder))) {
      files.set(join('dist', relative(join(root, 'src'), path)).replaceAll('\\', '/'), readFileSync(path))
    }
  }
  files.set('dist/templates/report.js', bundleAlone('src/report/page/script.ts', { format: 'esm' }))
  for (const name of ['marked', 'prismjs']) {
    const licence = readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8')
    files.set('dist/licenses.txt', `${files.get('dist/licenses.txt')}\n\n${name}\nMIT\n${licence}`)
  }
  const generated = await generatedFiles(root)
  for (const [name, content] of generated) {
    if (name.startsWith('src/python/')) files.set(name.replace('src', 'dist'), content)
  }
  return new Map([...files, ...generated])
}

const files = await builtFiles()
if (process.argv.includes('--check')) {
  const isCurrent = (name) =>
    existsSync(join(root, name)) && readFileSync(join(root, name)).equals(Buffer.from(files.get(name)))
  const present = filesUnder(join(root, 'dist')).map((path) => relative(root, path).replaceAll('\\', '/'))
  const stale = [
    ...[...files.keys()].filter((name) => !isCurrent(name)),
    ...present.filter((name) => !files.has(name)),
  ]
  if (stale.length > 0) {
    console.error(`Out of date: ${stale.join(', ')}\nRun: npm run bundle`)
    process.exit(1)
  }
  console.log(`dist/ and the generated files are current (${files.size} files).`)
} else {
  rmSync(join(root, 'dist'), { recursive: true, force: true })
  for (const [name, content] of files) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content, { mode: EXECUTABLES.includes(name) ? 0o755 : 0o644 })
  }
}

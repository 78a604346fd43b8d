// Records what a release stores and answers. See "Compatibility" in docs/development.md.
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { commit, git, playGitHub } from '../support/github'
import { checkpy, folder, freshHome, read, ROOT, startCommand, teach } from '../support/world'
import { answers, CLASS, COURSE, refusedFlag, RELEASES } from './answers'

const bundle = resolve(process.env.RELEASE ?? ROOT, 'dist')

/** Each flag in the help, whole and in the shortest form that the build takes for it. */
async function flagLines(command) {
  const [program, ...subcommand] = command.split(' ')
  const { stdout } = await startCommand(program, [...subcommand, '--help'], { bundle }).done
  const lines = []
  for (const flag of new Set(stdout.match(/(?<= )--?[a-z][\w-]*/g))) {
    if (/help|version|^-h$/.test(flag) || (await refusedFlag(bundle, `${command} ${flag}`))) continue
    let length = 3
    while (await refusedFlag(bundle, `${command} ${flag.slice(0, length)}`)) length += 1
    lines.push(flag, flag.slice(0, length))
  }
  return [command, ...new Set(lines)].join(' ')
}

async function storeSources(into) {
  const [hub, published, home] = [await playGitHub(ROOT), folder(), freshHome()]
  cpSync(COURSE, published, { recursive: true })
  commit(published)
  git(published, 'tag', 'v1')
  hub.repos['course/tests'] = { folder: published, releases: ['v1'] }
  const env = { ...home, GITHUB_API_URL: hub.url }
  for (const args of [`-d course/tests`, `-r ${COURSE}`]) {
    expect(await checkpy(args.split(' '), { bundle, env })).toMatchObject({ status: 0 })
  }
  await hub.close()
  cpSync(home.XDG_CONFIG_HOME, into, { recursive: true })
  return hub.url
}

async function storeOverrides(graded, into) {
  cpSync(graded, into, { recursive: true })
  writeFileSync(
    join(into, 'overrides.csv'),
    'student,points,comment\nwrong,7.5,"Close, so partly right."\npartial,,See me.\n',
  )
  expect(await teach(['publish', into], { bundle })).toMatchObject({ status: 0 })
  rmSync(join(into, 'report.html'))
}

test('record a release', async () => {
  const version = (await checkpy(['--version'], { bundle })).stdout.trim()
  const target = join(
    RELEASES,
    `${version}+${git(join(bundle, '..'), 'rev-parse', '--short=7', 'HEAD').trim()}`,
  )
  expect(existsSync(target)).toBe(false)
  const made = folder()
  for (const [out, ...shard] of [['whole'], ['shards/1', '--shard=1/2'], ['shards/2', '--shard=2/2']]) {
    const args = ['grade', CLASS, '--tests', COURSE, '-m', 'tests', '--out', join(made, out), ...shard]
    expect(await teach(args, { bundle })).toMatchObject({ status: 0 })
    rmSync(join(made, out, 'report.html'), { force: true })
  }
  await storeOverrides(join(made, 'whole'), join(made, 'marked'))
  const apiUrl = await storeSources(join(made, 'settings'))
  const commands = [
    'checkpy',
    ...['init', 'verify', 'grade', 'publish', 'merge', 'resolve'].map((name) => `checkpy-teach ${name}`),
  ]
  const flags = await Promise.all(commands.map(flagLines))
  writeFileSync(
    join(made, 'answers.json'),
    `${JSON.stringify({ flags, ...(await answers(bundle)) }, null, 2)}\n`,
  )
  for (const entry of readdirSync(made, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name)
    if (!entry.isFile()) continue
    writeFileSync(
      path,
      read(path)
        .replaceAll(COURSE, '{course}')
        .replaceAll(CLASS, '{class}')
        .replaceAll(apiUrl, 'http://127.0.0.1:1'),
    )
  }
  cpSync(made, target, { recursive: true })
}, 600_000)

// A class on the server that plays GitHub, and commands whose waits take no time.
import { join } from 'node:path'
import { commit } from './github'
import { ALL_PERMISSIONS } from './github-posts'
import { playOrganisation } from './organisation'
import { folder, read, ROOT, startCommand } from './world'

export async function playClass() {
  const hub = await playOrganisation(ROOT)
  const clock = join(folder({ clock: '0' }), 'clock')
  const clockEnv = { NODE_OPTIONS: `--require "${join(__dirname, 'fast-clock.cjs')}"`, CLOCK_FILE: clock }
  hub.now = () => Date.now() + Number(read(clock))
  for (const login of ['teacher', 'course-bot']) hub.accounts[login] = { login, permissions: ALL_PERMISSIONS }
  const start = (args, { token = 'teacher', env } = {}) =>
    startCommand('checkpy-teach', args, {
      env: { GITHUB_API_URL: hub.url, GITHUB_TOKEN: token, ...(args[0] === 'return' && clockEnv), ...env },
    })
  return Object.assign(hub, {
    clockEnv,
    start,
    teach: (args, options) => start(args, options).done,
    /** Without files, the repo is empty. */
    addStudent(name, files) {
      const repo = (hub.repos[`class/hw1-${name}`] = { token: 'class-token', folder: files && folder(files) })
      return Object.assign(repo, { sha: files && commit(repo.folder) })
    },
    writes: () => hub.requests.filter(({ line }) => !line.startsWith('GET')),
  })
}

// The users that the sandbox is tested as: whoever runs the tests, and if that is root, nobody too.
import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { copyBundle, folder } from './world'

const NOBODY = 65534

/** `own` gives a folder to the user, so that only the sandbox can stand in the way. */
function asNobody() {
  const tools = folder()
  copyBundle(join(tools, 'dist'))
  cpSync(process.execPath, join(tools, 'node'))
  const own = (path) => {
    execFileSync('chown', ['-hR', `${NOBODY}:${NOBODY}`, path])
    return path
  }
  const home = own(folder())
  const env = { PATH: '/usr/bin:/bin', HOME: home, XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home }
  const ids = { uid: NOBODY, gid: NOBODY }
  return {
    name: 'an unprivileged user',
    own,
    ids,
    env,
    options: { ...ids, node: join(tools, 'node'), bundle: join(tools, 'dist') },
  }
}

export function users() {
  const isRoot = process.getuid() === 0
  const current = {
    name: isRoot ? 'root' : 'the current user',
    own: (path) => path,
    ids: {},
    env: {},
    options: {},
  }
  return isRoot ? [current, asNobody()] : [current]
}

/** The processes whose command line or environment mentions `text`. */
export function processesMentioning(text) {
  return readdirSync('/proc').filter((pid) => {
    try {
      return (
        /^\d+$/.test(pid) &&
        ['cmdline', 'environ'].some((name) => readFileSync(`/proc/${pid}/${name}`, 'utf8').includes(text))
      )
    } catch {
      return false
    }
  })
}

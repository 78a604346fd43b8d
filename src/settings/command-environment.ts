// What both commands take from their environment: the GitHub token, and whether they run in a workflow.
import type { Host } from '../common/host'
import { printable } from '../common/text'
import { escapeWorkflowCommands } from '../common/workflow-log'
import type { Access } from '../github/access'

function findToken({ env }: Host, ghAuth?: string): string | undefined {
  return (ghAuth?.replace(/^[^:]*:/, '') || env.GITHUB_TOKEN || env.GH_TOKEN)?.trim() || undefined
}

/** `ghAuth` is the value of --gh-auth, as USER:TOKEN. It overrides GITHUB_TOKEN and GH_TOKEN. */
export function commandAccess(host: Host, ghAuth?: string): Access {
  const warn = (message: string): unknown => host.stderr.write(`Warning: ${printable(message)}\n`)
  return { host, warn, token: findToken(host, ghAuth) }
}

/** In a workflow, returns a host whose output cannot be read as a workflow command. */
export function withSafeLog(host: Host): Host {
  if (!host.env.GITHUB_ACTIONS) return host
  const guard = (output: Host['stdout']): Host['stdout'] => ({
    write: (text) => output.write(escapeWorkflowCommands(text)),
  })
  return { ...host, stdout: guard(host.stdout), stderr: guard(host.stderr), workflowLog: host.stderr }
}

// GitHub Actions obeys commands such as `::error::` and `##[error]` in whatever a step prints.

/** Keeps text from being read as a workflow command in the log of GitHub Actions. */
export function escapeWorkflowCommands(text: string): string {
  return text.replaceAll('##[', '## [').replace(/^([^\S\n]*):(?=:)/gm, '$1: ')
}

/** Nothing can be graded, and the message says why and what to do. It is never the student's fault. */
export class SetupError extends Error {}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The code of a system error, such as `ENOENT`. The code of its innermost cause comes first. */
export function errorCode(error: unknown): string | undefined {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown }
  return (cause ? errorCode(cause) : undefined) ?? (typeof code === 'string' ? code : undefined)
}

/** The message to print for an error that ends the program. */
export function explainFatal(error: unknown): string {
  if (error instanceof SetupError) return error.message
  if (error instanceof Error && 'syscall' in error) {
    return `The system refused something that the grader needs (${error.message}).`
  }
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error)
  return `The grader itself failed, which is no fault of the submission. Please report this:\n${detail}`
}

export const EXIT = { graded: 0, belowMinimum: 1, couldNotGrade: 2 } as const

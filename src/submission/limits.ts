// Limits that Python files and notebooks share.

/** Lines of code in one Python file, or in all cells of one notebook. */
export const MAX_LINES = 200_000

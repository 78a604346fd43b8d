// The code blocks of the manual. One with a title is a file.
import { read, ROOT } from './world'

export const codeBlocks = (page) =>
  [...read(ROOT, page).matchAll(/^```(\w+)(?: title="(.+)")?\n([^]*?)^```/gm)].map(
    ([, language, title, text]) => ({ language, title, text }),
  )

// The plain text of an HTML page that a student typed. It is shown to the teacher, and never graded.
import { Parser } from 'htmlparser2'
import { readSmallText } from './layout'

const ENDS_LINE = /^(br|p|div|h\d|li)$/

/** Keeps the address of each link, since that may be all that was handed in. */
function htmlToText(html: string): string {
  let text = ''
  let isInHead = false
  const parser = new Parser({
    onopentag(name, { href }) {
      if (name === 'head') isInHead = true
      if (name === 'a' && href) text += `${href} `
    },
    ontext(part) {
      if (!isInHead) text += part
    },
    onclosetag(name) {
      if (name === 'head') isInHead = false
      if (ENDS_LINE.test(name)) text += '\n'
    },
  })
  parser.end(html)
  // Editors indent with no-break spaces.
  return text.replaceAll('\u00a0', ' ').trim()
}

export function readOnlineText(path: string): { path: string; text: string }[] {
  const text = htmlToText(readSmallText(path))
  return text ? [{ path: 'online text', text }] : []
}

// The plain text of an HTML page that a student typed. It is shown to the teacher, and never graded.
import { Parser } from 'htmlparser2'
import { readSmallText } from './layout'

const ENDS_LINE = /^(br|p|div|h\d|li|pre|tr)$/
const UNSEEN = /^(head|style|script)$/

/** Keeps the address of each link, since that may be all that was handed in. */
function htmlToText(html: string): string {
  let text = ''
  let unseenDepth = 0
  const parser = new Parser({
    onopentag(name, { href }) {
      if (UNSEEN.test(name)) unseenDepth++
      if (name === 'a' && href) text += `${href} `
    },
    ontext(part) {
      if (unseenDepth === 0) text += part
    },
    onclosetag(name) {
      if (UNSEEN.test(name)) unseenDepth--
      if (name === 'td' || name === 'th') text += ' '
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

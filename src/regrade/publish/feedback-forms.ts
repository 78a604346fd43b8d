// A feedback page in the form that its file name calls for, since a learning system may give it the name of
// the student's own upload. The text is taken from the page, so that every form says the same.
import { posix } from 'node:path'
import { Readable } from 'node:stream'
import { Parser } from 'htmlparser2'
import { ZipFile } from 'yazl'
import { toJson } from '../../common/files'
import { indent, printable } from '../../common/text'

const STARTS_PARAGRAPH = /^(h\d|section|footer|ul|table)$/
const IS_LINE = /^(h\d|p|div|li|tr|pre|br|footer)$/
const IS_CELL = /^(span|td|th|dt|dd)$/

export function pageToText(html: string): string {
  let text = ''
  let preformatted: string | undefined
  /** How many of the open elements are not shown, or are shown by their label. */
  let hidden = 0
  const endLine = (): void => {
    text = text.replace(/ +$/, '')
    if (text && !text.endsWith('\n')) text += '\n'
  }
  const parser = new Parser({
    onopentag(name, { alt, role, class: className, 'aria-label': label }) {
      if (hidden > 0 || name === 'head' || role === 'img') hidden += 1
      if (IS_LINE.test(name)) endLine()
      if (text && !text.endsWith('\n\n') && (STARTS_PARAGRAPH.test(name) || className === 'note'))
        text += '\n'
      if (role === 'img') text += `[${label}] `
      if (name === 'img') text += `    (${alt}. It cannot be shown in this file.)\n`
      if (name === 'pre') preformatted = ''
    },
    ontext(part) {
      if (hidden > 0) return
      if (preformatted !== undefined) preformatted += part
      else if (part.trim() || !part.includes('\n')) text += part
    },
    onclosetag(name) {
      if (hidden > 0) {
        hidden -= 1
        return
      }
      if (name === 'pre') [text, preformatted] = [text + indent(preformatted ?? '', '    '), undefined]
      if (IS_CELL.test(name)) text += '  '
      if (IS_LINE.test(name)) endLine()
    },
  })
  parser.end(html)
  return printable(text.replace(/\r\n?/g, '\n'))
}

/** Comments only, so that it is harmless to run. */
function asProgram(text: string): string {
  return text.replace(/^(?=[^])/gm, '# ').replace(/ +$/gm, '')
}

/** One cell with an indented block, in which Markdown shows everything as it is. */
function asNotebook(text: string): string {
  const cell = { cell_type: 'markdown', metadata: {}, source: indent(text, '    ') }
  return toJson({ cells: [cell], metadata: {}, nbformat: 4, nbformat_minor: 4 })
}

function asZip(html: string): NodeJS.ReadableStream {
  const zip = new ZipFile()
  zip.addBuffer(Buffer.from(html), 'feedback.html')
  zip.end()
  return zip.outputStream
}

export function feedbackAs(path: string, html: string): NodeJS.ReadableStream {
  const streamOf = (content: string): Readable => Readable.from([Buffer.from(content)])
  switch (posix.extname(path)) {
    case '.py':
      return streamOf(asProgram(pageToText(html)))
    case '.ipynb':
      return streamOf(asNotebook(pageToText(html)))
    case '.txt':
      return streamOf(pageToText(html))
    case '.zip':
      return asZip(html)
    default:
      return streamOf(html)
  }
}

// A student's code, highlighted, with the lines at which tests failed. A notebook is shown cell by cell.
import Prism from 'prismjs/components/prism-core'
import 'prismjs/components/prism-python'
import type { Listing } from './data'
import { element } from './dom'
import { renderProse } from './prose'

/** Prism is used only to tokenise. This keeps it from highlighting the page by itself. */
Prism.manual = true
/** Longer lines are data, and could make the highlighter slow. */
const MAX_HIGHLIGHTED_LINE_LENGTH = 2000

function highlight({ path, text }: Listing): HTMLElement[] {
  const code = text.replace(/\n+$/, '')
  const isPython =
    /\.(py|ipynb)$/.test(path) &&
    code.split('\n').every(({ length }) => length <= MAX_HIGHLIGHTED_LINE_LENGTH)
  const lines = [element('code', {})]
  const write = (stream: Prism.TokenStream, kind = ''): void => {
    if (Array.isArray(stream)) for (const token of stream) write(token, kind)
    else if (typeof stream !== 'string') write(stream.content, stream.type)
    else {
      stream.split('\n').forEach((part, at) => {
        if (at > 0) lines.push(element('code', {}))
        if (part) lines.at(-1)?.append(kind ? element('span', { class: `token-${kind}` }, part) : part)
      })
    }
  }
  write(isPython && Prism.languages.python ? Prism.tokenize(code, Prism.languages.python) : code)
  return lines
}

/** `failures` has the tests that failed at each line, from 0. */
export function renderCode(listing: Listing, failures: Map<number, string[]>): HTMLElement {
  if (!listing.text.trim() && !listing.cells?.length)
    return element('p', { class: 'empty' }, 'There is no code to show.')
  const lines = highlight(listing).map((code, at) => {
    const failed = failures.get(at)
    if (!failed) return element('li', {}, code)
    const more = failed.length > 1 ? ` and ${failed.length - 1} more` : ''
    const note = element('span', { class: 'failure', title: failed.join('\n') }, `✕ ${failed[0]}${more}`)
    return element('li', { class: 'failing', tabindex: '-1' }, code, note)
  })
  const { cells, path } = listing
  if (!cells) return element('ol', { class: 'code', 'aria-label': path }, ...lines)
  const shown = cells.map(({ first, text, isMarkdown }, at) => {
    if (text !== undefined) return renderProse(text, isMarkdown)
    const own = lines.slice(first, cells[at + 1]?.first)
    return own.length > 0 && element('ol', { class: 'code', 'aria-label': `Cell ${at + 1}` }, ...own)
  })
  return element('div', { class: 'notebook' }, ...shown)
}

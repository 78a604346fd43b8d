// A notebook's Markdown, as elements that can do nothing: no link, picture or HTML of the student's is live.
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { element } from './dom'

/** The parser takes quadratic time on some text, so a longer cell is shown as it was typed. */
const MAX_PARSED_LENGTH = 6000
const WRAPPERS = {
  paragraph: 'p',
  blockquote: 'blockquote',
  list_item: 'li',
  strong: 'strong',
  em: 'em',
  del: 'del',
} as const
/** Formulas stay as they were typed, since Markdown would take their `*` and `_` for emphasis. */
const FORMULA = /(`+)[^]*?\1|(\$\$[^`]+?\$\$|\$[^\s$`](?:[^$`\n]*[^\s$`])?\$)/g

function renderTable({ header, rows }: Tokens.Table): HTMLElement {
  const row = (tag: 'th' | 'td', cells: Tokens.TableCell[]): HTMLElement =>
    element('tr', {}, ...cells.map(({ tokens }) => element(tag, {}, ...renderAll(tokens))))
  return element('table', {}, row('th', header), ...rows.map((cells) => row('td', cells)))
}

function render(token: MarkedToken): (Node | string)[] {
  switch (token.type) {
    case 'paragraph':
    case 'blockquote':
    case 'list_item':
    case 'strong':
    case 'em':
    case 'del':
      return [element(WRAPPERS[token.type], {}, ...renderAll(token.tokens))]
    case 'heading':
      return [element('p', { class: `heading level-${token.depth}` }, ...renderAll(token.tokens))]
    case 'list':
      return [
        element(
          token.ordered ? 'ol' : 'ul',
          token.ordered ? { start: `${token.start}` } : {},
          ...renderAll(token.items),
        ),
      ]
    case 'table':
      return [renderTable(token)]
    case 'code':
      return [element('pre', {}, token.text)]
    case 'codespan':
      return [element('code', {}, token.text)]
    case 'br':
    case 'hr':
      return [element(token.type, {})]
    case 'link':
      return token.text === token.href ? [token.text] : [...renderAll(token.tokens), ` (${token.href})`]
    case 'image':
      return [`[picture: ${token.text || 'not shown'}]`]
    case 'text':
      return token.tokens ? renderAll(token.tokens) : [token.raw]
    case 'escape':
      return [token.text]
    case 'space':
    case 'def':
      return []
    default:
      return [token.raw]
  }
}

function renderAll(tokens: Token[]): (Node | string)[] {
  return tokens.flatMap((token) => render(token as MarkedToken))
}

function renderMarkdown(text: string): (Node | string)[] | undefined {
  const guarded = text.replace(FORMULA, (whole, _: string, formula?: string) =>
    formula ? `\`${formula}\`` : whole,
  )
  try {
    return renderAll(Lexer.lex(guarded))
  } catch {
    // It is nested too deeply.
    return undefined
  }
}

export function renderProse(text: string, isMarkdown = false): HTMLElement {
  const parts = isMarkdown && text.length <= MAX_PARSED_LENGTH ? renderMarkdown(text) : undefined
  return element('div', { class: parts ? 'prose' : 'prose typed' }, ...(parts ?? [text]))
}

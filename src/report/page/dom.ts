// Small builders. Text enters the page only as text nodes.
import { MARKS } from './format'

type Child = Node | string | false | undefined

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind
}

export function readData(id: string): unknown {
  return JSON.parse(byId(id).textContent)
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined))
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value)
  fill(made, ...children)
  return made
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element('button', { type: 'button', class: className }, ...children)
  made.addEventListener('click', onClick)
  return made
}

export function bar(fraction: number): HTMLElement {
  const made = element('span', { class: 'bar', 'aria-hidden': 'true' })
  made.style.setProperty('--share', `${Math.min(1, fraction)}`)
  return made
}

export function mark(letter: string): HTMLElement {
  const [symbol, word] = MARKS[letter] ?? ['', 'no result']
  return element('span', { class: `mark ${letter}`, role: 'img', 'aria-label': word }, symbol)
}

export function percentage(fraction: number): string {
  // Only all is 100%, and only none is 0%.
  const rounded = Math.round(fraction * 100)
  return `${fraction > 0 && fraction < 1 ? Math.min(99, Math.max(1, rounded)) : rounded}%`
}

// Deadlines, extensions, and the times that learning systems write.
import { DateTime } from 'luxon'
import { SetupError } from '../common/errors'
import { oneLine } from '../common/text'

/** A time as it was written. Without a zone, it is read in that of the deadline. */
export interface WrittenTime {
  date: { year: number; month: number; day: number }
  clock?: { hour: number; minute: number; second: number }
  zone?: string
}

const LANGUAGES = ['en', 'nl', 'de', 'fr', 'es', 'pt', 'it', 'sv', 'da', 'nb']
const ZONE =
  /\s*(?:(?<=\d)z|\b(?:utc|gmt)|(?:\b(?:utc|gmt))?([+-]\d\d?)(?::?(\d\d))?|\[?([a-z]+\/[\w/+-]+)\]?)$/i
const CLOCK = /^(\d\d?)(?: ?[:._h-]? ?(\d\d)(?:[:._-](\d\d)(?:\.\d+)?)?)? ?(?:([ap])\.? ?m\.?|uhr)?$/i
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/
/** As in `2026年12月18日 星期五`, with the day of the week in any of its forms. */
const CHINESE_OR_JAPANESE =
  /^(\d{4}) ?年 ?(\d\d?) ?月 ?(\d\d?) ?日(?: ?\(?(?:[星周週]\p{L}+|\p{L}曜日|\p{L}(?=\)))\)?)?/u
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)/
const DAY_THEN_MONTH = /^(?:[\p{L}.-]+,? )?(\d\d?)\.?[ -](?:de )?(\p{L}+)\.?,?[ -](?:de )?(\d{4}|\d\d)(?!\d)/u
const MONTH_THEN_DAY = /^(?:\p{L}+,? )?(\p{L}+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})/u

let monthNames: string[][] | undefined

function findMonth(word: string): number {
  monthNames ??= LANGUAGES.map((language) => {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' })
    return Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase())
  })
  const start = word.toLowerCase().replace(/^mrt$/, 'maart')
  const found = monthNames.map((names) => names.findIndex((name) => name.startsWith(start)))
  return word.length < 3 ? 0 : (found.find((month) => month >= 0) ?? -1) + 1
}

/** Returns the year, month and day, and the text that follows them. */
function splitDate(text: string): [number, number, number, string] | undefined {
  const forms: [RegExp, (parts: string[]) => (string | number | undefined)[]][] = [
    [YEAR_FIRST, (parts) => parts],
    [CHINESE_OR_JAPANESE, (parts) => parts],
    // 01/02/2026 could be January or February, so it is rejected.
    [
      YEAR_LAST,
      ([a, b, year]) => (Number(a) > 12 || a === b ? [year, b, a] : Number(b) > 12 ? [year, a, b] : []),
    ],
    [DAY_THEN_MONTH, ([day, month = '', year]) => [year, findMonth(month), day]],
    [MONTH_THEN_DAY, ([month = '', day, year]) => [year, findMonth(month), day]],
  ]
  for (const [form, arrange] of forms) {
    const found = form.exec(text)
    if (!found) continue
    const [year = 0, month = 0, day = 0] = arrange(found.slice(1)).map(Number)
    return [year < 100 ? 2000 + year : year, month, day, text.slice(found[0].length)]
  }
  return undefined
}

export function parseTime(written: string): WrittenTime | undefined {
  const [year, month, day, after] = splitDate(written.normalize('NFKC').replace(/\s+/g, ' ').trim()) ?? []
  if (!year || !month || !day || after === undefined) return undefined
  const rest = after.replace(/^(t|-|,? (at |à |om |um )?)/i, '')
  // Blackboard writes 23-59-00, whose end looks like a UTC offset.
  const zoned = /^\d\d-\d\d(-\d\d)?$/.test(rest) ? null : ZONE.exec(rest)
  const zone = zoned ? (zoned[3] ?? `UTC${zoned[1] ?? '+0'}:${zoned[2] ?? '00'}`) : undefined
  const clockText = rest.slice(0, zoned?.index).trim()
  const time: WrittenTime = { date: { year, month, day }, zone }
  if (clockText) {
    const [, hours, minute, second = 0, half] = CLOCK.exec(clockText) ?? []
    if (!hours || !(minute ?? half) || (half && Number(hours) > 12)) return undefined
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
    time.clock = { hour, minute: Number(minute ?? 0), second: Number(second) }
  }
  return inZone(time).isValid ? time : undefined
}

/** `due` supplies a zone and a time of day where none was written. */
export function inZone({ date, clock, zone }: WrittenTime, due?: DateTime): DateTime {
  const { hour, minute, second } = clock ?? due ?? {}
  return DateTime.fromObject({ ...date, hour, minute, second }, { zone: zone ?? due?.zone ?? 'UTC' })
}

export function parseDue(text: string): DateTime {
  const time = parseTime(text)
  if (time?.clock && time.zone) return inZone(time)
  const cause = !time ? 'is no time that can be read' : time.clock ? 'has no time zone' : 'has no time of day'
  throw new SetupError(
    `--due "${oneLine(text)}" ${cause}. Write it as "2026-12-18 23:59 Europe/Amsterdam" or 2026-12-18T23:59+01:00.`,
  )
}

/** A student's own deadline, from a time, a date, or a length such as "2 days" or "36 h". */
export function parseExtension(text: string, due: DateTime): DateTime | undefined {
  const [, amount, unit = ''] =
    /^\+?(\d{1,4}(?:[.,]\d+)?) ?(w|weeks?|d|days?|h|hours?|min|minutes?)$/i.exec(text) ?? []
  const units = { w: 'weeks', d: 'days', h: 'hours', m: 'minutes' }
  if (amount)
    return due.plus({ [units[unit.charAt(0).toLowerCase() as 'w']]: Number(amount.replace(',', '.')) })
  const time = parseTime(text)
  return time && inZone(time, due)
}

/** ISO 8601, with an offset only where the zone is known. */
export function formatTime(time: WrittenTime, due?: DateTime): string {
  const includeOffset = Boolean(time.zone ?? due)
  const moment = inZone(time, due)
  return (due ? moment.setZone(due.zone) : moment).toISO({ suppressMilliseconds: true, includeOffset }) ?? ''
}

export function formatDue(due: DateTime): string {
  return `${due.toFormat(due.second ? 'yyyy-MM-dd HH:mm:ss' : 'yyyy-MM-dd HH:mm')} ${due.zoneName}`
}

export function secondsAfter(time: WrittenTime, due: DateTime): number {
  return inZone(time, due).diff(due).as('seconds')
}

// Read a command's flags, and say plainly what is wrong with them.
import { parseArgs, type ParseArgsConfig } from 'node:util'
import { errorMessage, SetupError } from '../common/errors'
import { didYouMean } from '../common/nearest'
import { oneLine } from '../common/text'

export type Options = NonNullable<ParseArgsConfig['options']>
export type Flags<Known extends Options> = ReturnType<
  typeof parseArgs<{ options: Known; allowPositionals: true; tokens: true }>
>

/** As in CheckPy, a long name takes one dash or two, and may be cut short while it is unique. */
function expandFlag(arg: string, options: Options, command: string): string {
  const [, dashes, name = '', value = ''] = /^(--?)([a-z][\w-]*)(=.*)?$/is.exec(arg) ?? []
  if (!dashes) return arg
  const names = Object.keys(options)
  const short = dashes === '-' ? names.find((each) => options[each]?.short === name) : undefined
  const [long, other] = names.filter((each) => each.startsWith(name))
  const chosen = short ?? (names.includes(name) ? name : other ? undefined : long)
  if (chosen) return `--${chosen}${value}`
  if (
    dashes === '-' &&
    Object.values(options).some((each) => each.short === name[0] && each.type === 'string')
  )
    return arg
  const advice =
    didYouMean(
      `--${name}`,
      names.map((each) => `--${each}`),
    ) || ` See ${command} --help.`
  throw new SetupError(`There is no option ${oneLine(dashes + name)}.${advice}`)
}

export function readFlags<Known extends Options>(
  args: string[],
  options: Known,
  command: string,
): Flags<Known> {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  const spelled = args.map((arg, at) => (at < end ? expandFlag(arg, options, command) : arg))
  try {
    return parseArgs({ args: spelled, options, allowPositionals: true, tokens: true })
  } catch (error) {
    throw new SetupError(`${oneLine(errorMessage(error).split(/\.\s|\n/)[0] ?? '')}. See ${command} --help.`)
  }
}

// The building blocks of the protocol's schemas.
import * as v from 'valibot'

// Texts are cut and lists are limited, so that a forged message cannot keep the grader busy.
// Our own Python code stays within these sizes.
const upTo = (length: number) =>
  v.pipe(
    v.string(),
    v.transform((whole) => whole.slice(0, length)),
  )
export const few = <Item extends v.GenericSchema>(
  item: Item,
  most: number,
): v.GenericSchema<v.InferInput<Item>[], v.InferOutput<Item>[]> => v.pipe(v.array(item), v.maxLength(most))

export const text = upTo(20_000)
/** What Python's `faulthandler` wrote. `parseDump` reads it. */
export const stackDump = upTo(100_000)
export const texts = few(upTo(2000), 1000)
export const flag = v.boolean()
export const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0))
export const amount = v.pipe(v.number(), v.finite(), v.minValue(0))

import { readFileSync } from 'node:fs'
import * as v from 'valibot'

/** Reads a JSON file that this program wrote. Undefined if it is missing, damaged or of another version. */
export function readStored<Schema extends v.GenericSchema>(
  path: string,
  schema: Schema,
): v.InferOutput<Schema> | undefined {
  try {
    return v.parse(schema, JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')))
  } catch {
    return undefined
  }
}

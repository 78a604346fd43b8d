import { readFileSync } from 'node:fs'
import * as v from 'valibot'

/** A JSON file of ours, or undefined if it is missing or no longer whole. */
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

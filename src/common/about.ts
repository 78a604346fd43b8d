import * as v from 'valibot'

/** Says what a field means. The generated JSON schemas and Python types show it. */
export const about = <Schema extends v.GenericSchema>(meaning: string, schema: Schema): Schema =>
  v.pipe(schema, v.description(meaning)) as unknown as Schema

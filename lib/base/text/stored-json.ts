/** A table and one of its columns, such as "FileJob.tally". */
type Column = `${string}.${string}`;

/** It names the column and the field, but never the value, which may be a secret or a customer's. */
export class DamagedValue extends Error {
  override readonly name = "DamagedValue";

  constructor(column: Column, fault: string) {
    super(`The column ${column} holds a damaged value: ${fault}.`);
  }
}

/** What schemas of `zod` and of `zod/mini`, which the browser uses, both have. */
interface Schema<Value> {
  safeParse(
    value: unknown,
  ):
    | { success: true; data: Value }
    | { success: false; error: { issues: readonly { path: PropertyKey[]; code: string }[] } };
}

/** For a part of a column's value that `readStored` has left unchecked. */
export function checkStored<Value>(column: Column, schema: Schema<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new DamagedValue(column, `${issue?.code} at ${issue?.path.map(String).join(".") || "its top"}`);
}

/** Reads a column that holds JSON. The schema must take what every earlier release stored there. */
export function readStored<Value>(column: Column, schema: Schema<Value>, text: string): Value {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new DamagedValue(column, "it is not JSON");
  }
  return checkStored(column, schema, value);
}

/** Use this, not instanceof: Next.js loads a copy of the class into each bundle. */
export function isDamagedValue(error: unknown): error is DamagedValue {
  return error instanceof Error && error.name === "DamagedValue";
}

/** For one row of a list, whose damage must not hide the others. Any other error is thrown on. */
export function unlessDamaged<Value>(read: () => Value, instead: (error: DamagedValue) => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!isDamagedValue(error)) throw error;
    return instead(error);
  }
}

/** A value as it reaches the browser: amounts as numbers, times as ISO 8601 text. */
export type Json<Value> = Value extends bigint
  ? number
  : Value extends Date
    ? string
    : Value extends object
      ? { [Key in keyof Value]: Json<Value[Key]> }
      : Value;

function replace(key: string, value: unknown): unknown {
  if (key === "passwordHash") throw new Error("A whole user row must not be sent to the browser");
  if (typeof value !== "bigint") return value;
  if (!Number.isSafeInteger(Number(value))) throw new RangeError(`${key} is too large to stay exact in JSON`);
  return Number(value);
}

export function toJson<Value>(value: Value): Json<Value> {
  return JSON.parse(JSON.stringify(value ?? null, replace)) as Json<Value>;
}

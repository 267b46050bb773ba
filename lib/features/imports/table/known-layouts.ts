import { z } from "zod";
import { REPEATED_ROWS } from "./choices";
import { type Header, keyOf, splitHeader } from "./columns";
import layouts from "./known-layouts.json" with { type: "json" };
import { ROW_STATUSES, ROW_TYPES } from "./meanings";

const headers = z.array(z.string());
/** The headers of each field, the best first. A field that is not listed is found by its usual names. */
const columns = z.record(z.string(), headers);

const layoutSchema = z.strictObject({
  /** Stored with each refund line that was read in it, so it never changes. */
  id: z.string(),
  name: z.string(),
  /** A file has this layout if it has one header of each list. */
  signature: z.array(headers),
  /** Whether the rows of one order each repeat its total, or each hold a part of it. */
  rows: z.enum(REPEATED_ROWS),
  /** Money that comes in has no minus, and money that goes out has one. A row the other way round is no customer's. */
  signed: z.boolean().default(false),
  /** Of times that name none. */
  timeZone: z.string().optional(),
  payments: columns,
  statement: columns.optional(),
  /** Its own words, which come before the vocabulary's. */
  types: z.partialRecord(z.enum(ROW_TYPES), headers).default({}),
  statuses: z.partialRecord(z.enum(ROW_STATUSES), headers).default({}),
  /** Columns that speak of refunds or failures, but say nothing that the others do not. */
  harmless: headers.default([]),
});

export type KnownLayout = z.output<typeof layoutSchema>;
export type LayoutUse = "payments" | "statement";

export const KNOWN_LAYOUTS = z.array(layoutSchema).parse(layouts);

const SIGNATURES = new Map(
  KNOWN_LAYOUTS.map((layout) => [layout, layout.signature.map((names) => names.map(keyOf))]),
);

export function recogniseLayout(use: LayoutUse, texts: readonly string[]): KnownLayout | undefined {
  const keys = new Set(texts.map((text) => splitHeader(text).key));
  return KNOWN_LAYOUTS.find(
    (layout) => layout[use] && SIGNATURES.get(layout)?.every((names) => names.some((key) => keys.has(key))),
  );
}

/** The header of each field that a layout lists, or null where this file lacks it. */
export function columnsOfLayout(
  layout: KnownLayout,
  use: LayoutUse,
  found: readonly Header[],
): Record<string, string | null> {
  const nameOf = (wanted: string): string | undefined =>
    found.find(({ text }) => splitHeader(text).key === keyOf(wanted))?.name;
  return Object.fromEntries(
    Object.entries(layout[use] ?? {}).map(([field, names]) => [
      field,
      names.map(nameOf).find(Boolean) ?? null,
    ]),
  );
}

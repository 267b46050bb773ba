import { type Row, textOf } from "@/lib/base/spreadsheets/cell";
import { zoneOfHeader } from "@/lib/base/spreadsheets/read-zone";
import type { Choices } from "./choices";
import { type Header, mapColumns, type Mapping, splitHeader } from "./columns";
import { columnsOfLayout, type KnownLayout, recogniseLayout } from "./known-layouts";
import type { TableShape } from "./read-table";
import type { Column } from "./survey-columns";

export interface TableMapping {
  mapping: Mapping;
  columns: Record<string, Column>;
  known: KnownLayout | undefined;
  /** The columns in which a person departed from what the headers say. */
  byHand: Mapping["columns"];
  /** The headers that would have been read but for that. */
  setAside: string[];
}

interface Found {
  headers: Header[];
  rows: readonly Row[];
  chosen: Choices["columns"];
  remembered: Choices["columns"];
}

function holdsIn({ headers, rows }: Found): (header: Header, test: (text: string) => boolean) => boolean {
  return (header, test) => {
    const [index, seen] = [headers.indexOf(header), new Set([""])];
    return rows.some(({ cells }) => {
      const text = textOf(cells[index] ?? "");
      return !seen.has(text) && seen.add(text) && test(text);
    });
  };
}

/** Finds each field's column: as a person chose, now or before, else by the file's layout, else by its header. */
export function mapTable({ fields, layouts }: TableShape, found: Found): TableMapping {
  const { headers, chosen, remembered } = found;
  const known =
    layouts &&
    recogniseLayout(
      layouts,
      headers.map(({ text }) => text),
    );
  const aids = {
    preset: known && layouts && columnsOfLayout(known, layouts, headers),
    holds: holdsIn(found),
  };
  const unaided = mapColumns(fields, headers, aids);
  const mapping =
    chosen || remembered ? mapColumns(fields, headers, { ...aids, chosen, remembered }) : unaided;
  const changed = Object.entries(mapping.columns).filter(
    ([field, name]) =>
      !(field in mapping.unsettled) && (name !== unaided.columns[field] || field in unaided.unsettled),
  );

  const columns: Record<string, Column> = {};
  for (const [field, { type, listsRefunds }] of Object.entries(fields)) {
    const index = headers.findIndex(({ name }) => name === mapping.columns[field]);
    const header = headers[index];
    if (!header) continue;
    const zone = type === "time" || field.endsWith("_time") ? zoneOfHeader(header.name) : null;
    columns[field] = {
      index,
      type,
      zone,
      header: header.name,
      currency: splitHeader(header.text).currency,
      listsRefunds: listsRefunds?.(header.name),
    };
  }
  return {
    mapping,
    columns,
    known,
    byHand: Object.fromEntries(changed),
    setAside: changed.flatMap(([field]) => unaided.columns[field] ?? unaided.unsettled[field] ?? []),
  };
}

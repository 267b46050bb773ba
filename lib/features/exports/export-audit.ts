import { isCurrency } from "@/lib/base/money/currency";
import type { AuditEvent } from "@/lib/db/models";
import {
  type AuditFilter,
  listAuditEvents,
  type ListedEvent,
} from "@/lib/features/audit-log/list-audit-events";
import { type EventFields, eventFieldsOrNone } from "@/lib/platform/audit/events/event-data";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { readExportSetting } from "./export-setting";
import { allPages, amountCell, type Columns, countCell, type NamedTable, tableOf } from "./export-table";

export type AuditColumn =
  | ("position" | "at" | "actor" | "event" | "details" | "number" | "reference" | "amount" | "currency")
  | ("event_type" | "hash" | "actor_email" | "api_key" | "api_key_made_by");

/** An event in the reader's language. */
export type EventInWords = (event: AuditEvent) => { actor: string; sentence: string; details: string[] };

interface Line extends ReturnType<EventInWords> {
  event: ListedEvent;
  data: EventFields;
}

const asText = (value: unknown): string => (typeof value === "string" ? value : "");

/** The audit events that a filter matches. */
export async function exportAudit(
  desk: Desk,
  { actor, filter, inWords }: { actor: Actor; filter: AuditFilter; inWords: EventInWords },
): Promise<NamedTable<AuditColumn>> {
  const { time } = await readExportSetting(desk.db.read);
  async function* lines(): AsyncGenerator<Line[], void> {
    for await (const events of allPages((paging) =>
      listAuditEvents(desk, { actor, filter: { ...filter, ...paging } }),
    )) {
      yield events.map((event) => ({
        event,
        data: eventFieldsOrNone(event.data),
        ...inWords(event),
      }));
    }
  }
  const columns: Columns<AuditColumn, Line> = {
    position: ({ event }) => countCell(event.seq),
    at: ({ event }) => time(event.at),
    actor: (line) => line.actor,
    event: ({ sentence }) => sentence,
    details: ({ details }) => details.join("\n"),
    number: ({ data }) => asText(data.number),
    reference: ({ data }) => asText(data.reference),
    amount: ({ data: { amount, currency } }) =>
      typeof amount === "number" && isCurrency(asText(currency)) ? amountCell(amount, asText(currency)) : "",
    currency: ({ data }) => asText(data.currency),
    event_type: ({ event }) => event.type,
    hash: ({ event }) => event.hash,
    actor_email: ({ event }) => event.by.email,
    api_key: ({ event }) => event.actorKey,
    api_key_made_by: ({ event }) => event.by.key?.maker?.email,
  };
  return tableOf(columns, lines());
}

import { z } from "zod";
import { writeMoney } from "@/lib/base/money/decimal";
import { readStored, unlessDamaged } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import type { AuditEvent } from "@/lib/db/models";
import { paymentChangesSchema } from "@/lib/platform/audit/events/event-data";
import { nameOfPayment, type WholePayment } from "./verify-payment";

type Entry = Pick<AuditEvent, "type" | "data">;

const recordedSchema = z.object({ amount: z.int() });

/** The amount that an event gave its payment, if it gave one. */
function amountSetBy({ type, data }: Entry): number | null | undefined {
  if (type === "payment.recorded") return readStored("AuditEvent.data", recordedSchema, data).amount;
  if (!["payment.corrected", "payment.settled", "payment.joined"].includes(type)) return undefined;
  const { changes = [] } = readStored("AuditEvent.data", paymentChangesSchema, data);
  return changes.flatMap((change) => (change.field === "amount" ? change.to : []))[0];
}

function* checkTimeline(payment: WholePayment, timeline: readonly Entry[]): Generator<string> {
  const { currency, retiredAt } = payment;
  const name = nameOfPayment(payment);
  const latest = timeline.flatMap((event) => amountSetBy(event) ?? []).at(-1);
  if (latest !== undefined && BigInt(latest) !== payment.amount)
    yield `${name} is for ${writeMoney(payment.amount, currency)}, but its timeline last says ${writeMoney(latest, currency)}.`;
  if (timeline.some(({ type }) => type === "payment.retired") !== (retiredAt !== null))
    yield `${name} is ${retiredAt ? "" : "not "}retired, but its timeline says otherwise.`;
}

/** Compares payments with what the audit log, which cannot be edited unseen, last says of them. */
export async function verifyTimelines(reader: Reader, payments: readonly WholePayment[]): Promise<string[]> {
  const timelines = new Map<string | null, Entry[]>(payments.map(({ id }) => [id, []]));
  // Neither filtered by type nor ordered, which would tempt the database to read the whole log for each page.
  const events = await reader.auditEvent.findMany({
    where: { paymentId: { in: payments.map(({ id }) => id) } },
    select: { seq: true, paymentId: true, type: true, data: true },
  });
  for (const event of events.sort((a, b) => a.seq - b.seq)) timelines.get(event.paymentId)?.push(event);
  return payments.flatMap((payment) =>
    unlessDamaged(
      () => [...checkTimeline(payment, timelines.get(payment.id) ?? [])],
      ({ message }) => [`${nameOfPayment(payment)} has a timeline that cannot be read. ${message}`],
    ),
  );
}

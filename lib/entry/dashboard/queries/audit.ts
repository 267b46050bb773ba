import { z } from "zod";
import { auditFilterSchema, listAuditEvents } from "@/lib/features/audit-log/list-audit-events";
import { defineQuery } from "./define-query";

export const audit = {
  list: defineQuery({
    permission: "audit.read",
    input: auditFilterSchema,
    async run(desk, { actor, input }) {
      const page = await listAuditEvents(desk, { actor, filter: input });
      const payments = await desk.db.read.payment.findMany({
        where: { id: { in: page.data.flatMap(({ paymentId }) => paymentId ?? []) } },
        select: { id: true, sandbox: true },
      });
      const sandboxIds = new Set<string | null>(
        payments.filter(({ sandbox }) => sandbox).map(({ id }) => id),
      );
      return {
        ...page,
        data: page.data.map((event) => ({ ...event, sandbox: sandboxIds.has(event.paymentId) })),
      };
    },
  }),
  /** Everyone who can have done something, past users included. */
  actors: defineQuery({
    permission: "audit.read",
    input: z.object({}),
    async run({ db }) {
      const byName = { select: { id: true, name: true }, orderBy: { name: "asc" } } as const;
      const users = await db.read.user.findMany({ ...byName, select: { ...byName.select, email: true } });
      const named = users.map(({ id, name, email }) => {
        const hasNamesake = users.some((other) => other.id !== id && other.name === name);
        return { id, name: hasNamesake ? `${name} (${email})` : name };
      });
      return [...named, ...(await db.read.partner.findMany(byName))];
    },
  }),
};

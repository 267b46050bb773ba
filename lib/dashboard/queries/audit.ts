import { z } from "zod";
import { auditFilterSchema, listAuditEvents } from "@/lib/audit/list-audit-events";
import { defineQuery } from "@/lib/dashboard/define-query";

export const audit = {
  list: defineQuery({
    permission: "audit.read",
    input: auditFilterSchema,
    run: (desk, { actor, input }) => listAuditEvents(desk, { actor, filter: input }),
  }),
  /** Everyone who can have done something, past users included. */
  actors: defineQuery({
    permission: "audit.read",
    input: z.object({}),
    async run({ db }) {
      const byName = { select: { id: true, name: true }, orderBy: { name: "asc" } } as const;
      return [...(await db.read.user.findMany(byName)), ...(await db.read.partner.findMany(byName))];
    },
  }),
};

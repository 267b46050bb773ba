import { z } from "zod";
import { auditFilterSchema, listAuditEvents } from "@/lib/features/audit-log/list-audit-events";
import { defineQuery } from "./define-query";

export const audit = {
  list: defineQuery({
    permission: "audit.read",
    input: auditFilterSchema,
    run: (desk, { actor, input, mode }) =>
      listAuditEvents(desk, { actor, filter: { ...input, sandbox: mode === "test" } }),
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

import { z } from "zod";
import { TEST_ONLY_PARTNERS } from "@/lib/db/reader-in-mode";
import { listRequests, requestFilterSchema } from "@/lib/features/request-log/list-requests";
import { readLoggedRequest } from "@/lib/features/request-log/read-logged-request";
import { defineQuery } from "./define-query";

export const requests = {
  list: defineQuery({
    permission: "request.read",
    input: requestFilterSchema,
    run: (desk, { actor, input }) => listRequests(desk, { actor, filter: input }),
  }),
  partners: defineQuery({
    permission: "request.read",
    input: z.object({}),
    run: ({ db }, { mode }) =>
      db.read.partner.findMany({
        where: mode === "test" ? TEST_ONLY_PARTNERS : {},
        select: { id: true, name: true },
        orderBy: { name: "asc" },
      }),
  }),
  one: defineQuery({
    permission: "request.read",
    input: z.object({ id: z.string().max(200) }),
    record: ({ id }) => ["request", id],
    run: async (desk, { actor, input }) => ({ request: await readLoggedRequest(desk, { actor, ...input }) }),
  }),
};

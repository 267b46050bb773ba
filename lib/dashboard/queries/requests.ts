import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { listRequests, requestFilterSchema } from "@/lib/requests/list-requests";
import { readLoggedRequest } from "@/lib/requests/read-logged-request";

export const requests = {
  list: defineQuery({
    permission: "request.read",
    input: requestFilterSchema,
    run: (desk, { actor, input }) => listRequests(desk, { actor, filter: input }),
  }),
  one: defineQuery({
    permission: "request.read",
    input: z.object({ id: z.string().max(200) }),
    run: async (desk, { actor, input }) => ({ request: await readLoggedRequest(desk, { actor, ...input }) }),
  }),
};

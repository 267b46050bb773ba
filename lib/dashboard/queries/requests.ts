import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { listRequests, requestFilterSchema } from "@/lib/requests/list-requests";
import { readRequest } from "@/lib/requests/read-request";

export const requests = {
  list: defineQuery({
    permission: "request.read",
    input: requestFilterSchema,
    run: (desk, { actor, input }) => listRequests(desk, { actor, filter: input }),
  }),
  one: defineQuery({
    permission: "request.read",
    input: z.object({ id: z.string().max(200) }),
    run: async (desk, { actor, input }) => ({ request: await readRequest(desk, { actor, ...input }) }),
  }),
};

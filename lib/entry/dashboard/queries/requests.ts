import { z } from "zod";
import { listRequests, requestFilterSchema } from "@/lib/features/request-log/list-requests";
import { readLoggedRequest } from "@/lib/features/request-log/read-logged-request";
import { defineQuery } from "./define-query";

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

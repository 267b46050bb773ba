import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { MAX_QUERY_LENGTH } from "@/lib/search/read-query";
import { searchDesk } from "@/lib/search/search-desk";

export const search = {
  all: defineQuery({
    permission: "read",
    input: z.object({ q: z.string().max(MAX_QUERY_LENGTH) }),
    run: (desk, { actor, input }) => searchDesk(desk, { actor, ...input }),
  }),
};

import { z } from "zod";
import { MAX_QUERY_LENGTH } from "@/lib/features/search/read-query";
import { searchDesk } from "@/lib/features/search/search-desk";
import { defineQuery } from "./define-query";

export const search = {
  all: defineQuery({
    permission: "read",
    input: z.object({ q: z.string().max(MAX_QUERY_LENGTH) }),
    run: (desk, { actor, input }) => searchDesk(desk, { actor, ...input }),
  }),
};

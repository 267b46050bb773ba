import { z } from "zod";
import { findInOtherMode } from "@/lib/features/search/find-in-other-mode";
import { MAX_QUERY_LENGTH } from "@/lib/features/search/read-query";
import { searchDesk } from "@/lib/features/search/search-desk";
import { defineQuery } from "./define-query";

const textSchema = z.object({ q: z.string().max(MAX_QUERY_LENGTH) });

export const search = {
  all: defineQuery({
    permission: "read",
    input: textSchema,
    run: async (desk, { actor, input }) => ({
      ...(await searchDesk(desk, { actor, ...input })),
      otherMode: await findInOtherMode(desk, input.q),
    }),
  }),
  otherMode: defineQuery({
    permission: "read",
    input: textSchema,
    run: (desk, { input }) => findInOtherMode(desk, input.q),
  }),
};

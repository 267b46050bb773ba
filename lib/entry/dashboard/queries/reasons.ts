import { z } from "zod";
import { defineQuery } from "./define-query";

export const reasons = {
  list: defineQuery({
    permission: "read",
    input: z.object({}),
    run: ({ db }) => db.read.reason.findMany({ orderBy: { position: "asc" } }),
  }),
};

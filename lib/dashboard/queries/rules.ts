import { z } from "zod";
import { readRuleNames } from "@/lib/approvals/read-rule-names";
import { defineQuery } from "@/lib/dashboard/define-query";

export const rules = {
  names: defineQuery({ permission: "read", input: z.object({}), run: ({ db }) => readRuleNames(db.read) }),
};

import { z } from "zod";
import { versionOfRules } from "@/lib/approvals/edit-rules";
import { readRules } from "@/lib/approvals/match-rule";
import { readRuleNames } from "@/lib/approvals/read-rule-names";
import { defineQuery } from "@/lib/dashboard/define-query";

export const rules = {
  names: defineQuery({ permission: "read", input: z.object({}), run: ({ db }) => readRuleNames(db.read) }),
  list: defineQuery({
    permission: "rule.manage",
    input: z.object({}),
    async run({ db }) {
      const list = await readRules(db.read);
      return { rules: list, version: versionOfRules(list), names: await readRuleNames(db.read) };
    },
  }),
};

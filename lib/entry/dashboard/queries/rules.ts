import { z } from "zod";
import { readRules } from "@/lib/core/refunds/match-rule";
import { versionOfRules } from "@/lib/features/approval-rules/edit-rules";
import { readRuleNames } from "@/lib/features/approval-rules/read-rule-names";
import { listLimits } from "@/lib/features/limits/list-limits";
import { defineQuery } from "./define-query";

export const rules = {
  names: defineQuery({
    permission: "read",
    input: z.object({}),
    isShared: true,
    run: ({ db }) => readRuleNames(db.read),
  }),
  list: defineQuery({
    permission: "rule.manage",
    input: z.object({}),
    isShared: true,
    async run({ db }) {
      const list = await readRules(db.read);
      const names = await readRuleNames(db.read);
      return { rules: list, version: versionOfRules(list), names, ...(await listLimits(db.read)) };
    },
  }),
};

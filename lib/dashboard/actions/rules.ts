"use server";

import { z } from "zod";
import { addRule } from "@/lib/approvals/add-rule";
import { changeRule } from "@/lib/approvals/change-rule";
import { moveRule } from "@/lib/approvals/move-rule";
import { removeRule } from "@/lib/approvals/remove-rule";
import { defineAction } from "@/lib/dashboard/define-action";

const version = z.string();

export const addRuleAction = defineAction({
  permission: "rule.manage",
  input: z.object({ version, place: z.number(), rule: z.unknown() }),
  run: (desk, { actor, input }) => addRule(desk, { actor, ...input }),
});

export const changeRuleAction = defineAction({
  permission: "rule.manage",
  input: z.object({ version, ruleId: z.string(), rule: z.unknown() }),
  run: (desk, { actor, input }) => changeRule(desk, { actor, ...input }),
});

export const moveRuleAction = defineAction({
  permission: "rule.manage",
  input: z.object({ version, ruleId: z.string(), place: z.number() }),
  run: (desk, { actor, input }) => moveRule(desk, { actor, ...input }),
});

export const removeRuleAction = defineAction({
  permission: "rule.manage",
  input: z.object({ version, ruleId: z.string() }),
  run: (desk, { actor, input }) => removeRule(desk, { actor, ...input }),
});

"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { addRule } from "@/lib/features/approval-rules/add-rule";
import { changeRule } from "@/lib/features/approval-rules/change-rule";
import { moveRule } from "@/lib/features/approval-rules/move-rule";
import { removeRule } from "@/lib/features/approval-rules/remove-rule";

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

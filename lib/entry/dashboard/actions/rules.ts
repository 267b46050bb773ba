"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { addRule } from "@/lib/features/approval-rules/add-rule";
import { changeRule } from "@/lib/features/approval-rules/change-rule";
import { moveRule } from "@/lib/features/approval-rules/move-rule";
import { removeRule } from "@/lib/features/approval-rules/remove-rule";
import { limitInputSchema, limitKeySchema, removeLimit, setLimit } from "@/lib/features/limits/set-limit";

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

export const setLimitAction = defineAction({
  permission: "rule.manage",
  input: limitInputSchema,
  run: (desk, { actor, input }) => setLimit(desk, { actor, ...input }),
});

export const removeLimitAction = defineAction({
  permission: "rule.manage",
  input: limitKeySchema,
  run: (desk, { actor, input }) => removeLimit(desk, { actor, ...input }),
});

import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import { ruleJson } from "@/lib/core/refunds/match-rule";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { editRules, type RulesEdit, saveOrder } from "./edit-rules";
import { nameRule } from "./name-rule";
import { requireKnownNames, ruleInputSchema } from "./rule-input";

export const MAX_RULES = 100;

/** Puts a new rule into the list as number `place`, counted from 1. */
export function addRule(
  desk: Desk,
  { rule: input, place, ...edit }: RulesEdit & { rule: unknown; place: number },
): Promise<void> {
  return editRules(desk, edit, async ({ tx, actor, now }, rules, names) => {
    const fields = parseInput(ruleInputSchema, input);
    parseInput(
      z.object({
        place: z
          .int()
          .min(1)
          .max(rules.length + 1),
      }),
      { place },
    );
    if (rules.length >= MAX_RULES) {
      throw new AppError("invalid_request", "There are as many rules as there can be.", { limit: MAX_RULES });
    }
    await requireKnownNames(tx, fields);
    const position = place - 1;
    const rule = ruleJson(await tx.approvalRule.create({ data: { ...fields, id: newId(), position } }));
    await saveOrder(tx, rules.toSpliced(position, 0, rule));
    recordAudit(tx, { type: "rule.created", data: { place, rule: nameRule(rule, names) }, actor, at: now });
  });
}

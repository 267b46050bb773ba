import { isDeepStrictEqual } from "node:util";
import { parseInput } from "@/lib/base/errors/app-error";
import { ruleJson } from "@/lib/core/refunds/match-rule";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { editRules, findRule, type RulesEdit } from "./edit-rules";
import { nameRule } from "./name-rule";
import { requireKnownNames, ruleInputSchema } from "./rule-input";

/** Refunds that were already requested keep the rule that they met. */
export function changeRule(
  desk: Desk,
  { ruleId, rule: input, ...edit }: RulesEdit & { ruleId: string; rule: unknown },
): Promise<void> {
  return editRules(desk, edit, async ({ tx, actor, now }, rules, names) => {
    const fields = parseInput(ruleInputSchema, input);
    const { rule: before, index } = findRule(rules, ruleId);
    await requireKnownNames(tx, fields);
    const rule = ruleJson(await tx.approvalRule.update({ where: { id: ruleId }, data: fields }));
    if (isDeepStrictEqual(rule, before)) return;
    const data = { place: index + 1, rule: nameRule(rule, names), before: nameRule(before, names) };
    recordAudit(tx, { type: "rule.changed", data, actor, at: now });
  });
}

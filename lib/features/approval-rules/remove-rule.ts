import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { editRules, findRule, type RulesEdit, saveOrder } from "./edit-rules";
import { nameRule } from "./name-rule";

export function removeRule(desk: Desk, { ruleId, ...edit }: RulesEdit & { ruleId: string }): Promise<void> {
  return editRules(desk, edit, async ({ tx, actor, now }, rules, names) => {
    const { rule, index } = findRule(rules, ruleId);
    await tx.approvalRule.delete({ where: { id: ruleId } });
    await saveOrder(tx, rules.toSpliced(index, 1));
    const data = { place: index + 1, rule: nameRule(rule, names) };
    recordAudit(tx, { type: "rule.removed", data, actor, at: now });
  });
}

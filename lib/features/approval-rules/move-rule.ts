import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { editRules, findRule, type RulesEdit, saveOrder } from "./edit-rules";
import { nameRule } from "./name-rule";

/** Makes a rule number `place`, counted from 1. */
export function moveRule(
  desk: Desk,
  { ruleId, place, ...edit }: RulesEdit & { ruleId: string; place: number },
): Promise<void> {
  return editRules(desk, edit, async ({ tx, actor, now }, rules, names) => {
    const { rule, index } = findRule(rules, ruleId);
    parseInput(z.object({ place: z.int().min(1).max(rules.length) }), { place });
    if (place === index + 1) return;
    await saveOrder(tx, rules.toSpliced(index, 1).toSpliced(place - 1, 0, rule));
    const data = { place, from: index + 1, rule: nameRule(rule, names) };
    recordAudit(tx, { type: "rule.moved", data, actor, at: now });
  });
}

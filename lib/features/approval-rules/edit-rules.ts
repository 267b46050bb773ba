import { AppError } from "@/lib/base/errors/app-error";
import { fingerprintOf } from "@/lib/base/text/hash";
import { readRules, type RuleJson } from "@/lib/core/refunds/match-rule";
import type { Tx } from "@/lib/db/database";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import type { RuleNames } from "./name-rule";
import { readRuleNames } from "./read-rule-names";

export interface RulesEdit {
  actor: Actor;
  /** The version of the list that the admin saw. A rule's effect depends on all the rules above it. */
  version: string;
}

export function versionOfRules(rules: readonly RuleJson[]): string {
  return fingerprintOf(rules);
}

/** Runs `edit` on the locked list, unless someone has changed the list since `version`. */
export async function editRules(
  desk: Desk,
  { actor, version }: RulesEdit,
  edit: (ctx: WriteContext, rules: RuleJson[], names: RuleNames) => Promise<void>,
): Promise<void> {
  requirePermission(actor, "rule.manage");
  await runWrite(desk, actor, async (ctx) => {
    await ctx.tx.lock({ name: "approval rules" });
    const rules = await readRules(ctx.tx);
    if (versionOfRules(rules) !== version) {
      throw new AppError("changed_meanwhile", "Someone else changed the rules meanwhile. Nothing was saved.");
    }
    await edit(ctx, rules, await readRuleNames(ctx.tx));
  });
}

export function findRule(rules: readonly RuleJson[], id: string): { rule: RuleJson; index: number } {
  const index = rules.findIndex((rule) => rule.id === id);
  const rule = rules[index];
  if (!rule) throw new AppError("not_found", "There is no such rule.");
  return { rule, index };
}

export async function saveOrder(tx: Tx, rules: readonly Pick<RuleJson, "id" | "position">[]): Promise<void> {
  for (const [position, rule] of rules.entries()) {
    if (rule.position !== position)
      await tx.approvalRule.update({ where: { id: rule.id }, data: { position } });
  }
}

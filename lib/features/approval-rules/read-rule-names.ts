import type { Reader } from "@/lib/db/database";
import type { Partner, Reason } from "@/lib/db/models";

export async function readRuleNames(
  reader: Reader,
): Promise<{ partners: Pick<Partner, "id" | "name">[]; reasons: Reason[] }> {
  return {
    partners: await reader.partner.findMany({ select: { id: true, name: true }, orderBy: { name: "asc" } }),
    reasons: await reader.reason.findMany({ orderBy: { position: "asc" } }),
  };
}

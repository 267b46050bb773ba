import { newId } from "@/lib/base/text/new-id";
import type { Tx } from "@/lib/db/database";
import type { Installation, InstallationKind, Prisma } from "@/lib/db/models";
import { INSTALLATION_ID } from "./installation";

const DEFAULT_RULES: Omit<Prisma.ApprovalRuleCreateManyInput, "id" | "position">[] = [
  { currency: "TRY", minTotal: 50_000_00n, approvals: 2 },
  { source: "api", currency: "TRY", maxTotal: 5_000_00n, approvals: 0 },
  { approvals: 1 },
];

const DEFAULT_REASONS: Omit<Prisma.ReasonCreateManyInput, "position">[] = [
  { code: "returned", labelEn: "Goods returned", labelTr: "Ürün iade edildi" },
  { code: "customer_request", labelEn: "Customer cancelled", labelTr: "Müşteri vazgeçti" },
  { code: "damaged", labelEn: "Damaged or faulty", labelTr: "Hasarlı veya ayıplı ürün" },
  { code: "not_delivered", labelEn: "Not delivered", labelTr: "Teslim edilmedi" },
  { code: "duplicate", labelEn: "Charged twice", labelTr: "Mükerrer çekim" },
  { code: "fraud", labelEn: "Suspected fraud", labelTr: "Dolandırıcılık şüphesi" },
  { code: "other", labelEn: "Other", labelTr: "Diğer" },
];

/** Gives an empty database its settings, rules and reasons. Leaves any other as it is. */
export async function install(
  tx: Tx,
  { kind, keyCheck, now }: { kind: InstallationKind; keyCheck: string; now: Date },
): Promise<Installation> {
  await tx.lock({ name: "install" });
  const existing = await tx.installation.findUnique({ where: { id: INSTALLATION_ID } });
  if (existing) return existing;
  await tx.approvalRule.createMany({
    data: DEFAULT_RULES.map((rule, position) => ({ ...rule, position, id: newId() })),
  });
  await tx.reason.createMany({ data: DEFAULT_REASONS.map((reason, position) => ({ ...reason, position })) });
  return tx.installation.create({ data: { id: INSTALLATION_ID, kind, keyCheck, createdAt: now } });
}

import type { ProviderAccount } from "@/lib/db/models";
import { grantAccounts } from "@/lib/features/partners/set-partner-accounts";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { readInstallation } from "@/lib/platform/context/installation";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { readShop } from "./read-shop";

/** A single shop that came through the first run can use each account that it adds. Its default stays. */
export async function grantToShop(ctx: WriteContext, account: ProviderAccount): Promise<void> {
  if ((await readInstallation(ctx.tx)).businessName === null) return;
  const own = (await readShop(ctx.tx))?.find(({ sandbox }) => sandbox === account.test);
  if (!own) return;
  const partner = await lockPartner(ctx, own.id);
  const others = await ctx.tx.accountGrant.findMany({
    where: { partnerId: partner.id, providerAccountId: { not: partner.defaultAccountId } },
  });
  const otherIds = others.map(({ providerAccountId }) => providerAccountId);
  await grantAccounts(ctx, partner, [partner.defaultAccountId, ...otherIds, account.id]);
}

import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import { lockPartner } from "@/lib/platform/context/find-partner";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { PartnerCredential } from "./find-credential";

export async function lockCredential(ctx: WriteContext, id: string): Promise<PartnerCredential> {
  const found = isUuid(id) ? await ctx.tx.credential.findUnique({ where: { id } }) : null;
  if (!found) throw new AppError("not_found", "No credential has this id.");
  const partner = await lockPartner(ctx, found.partnerId);
  return { ...(await ctx.tx.credential.findUniqueOrThrow({ where: { id } })), partner };
}

import { validate as isUuid } from "uuid";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Change } from "@/lib/platform/context/change";
import { lockPartner } from "@/lib/platform/context/find-partner";
import type { PartnerCredential } from "./find-credential";

export async function lockCredential(change: Change, id: string): Promise<PartnerCredential> {
  const found = isUuid(id) ? await change.tx.credential.findUnique({ where: { id } }) : null;
  if (!found) throw new Refusal("not_found", "No credential has this id.");
  const partner = await lockPartner(change, found.partnerId);
  return { ...(await change.tx.credential.findUniqueOrThrow({ where: { id } })), partner };
}

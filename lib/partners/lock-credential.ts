import { validate as isUuid } from "uuid";
import type { Change } from "@/lib/desk/change";
import { Refusal } from "@/lib/refusal/refusal";
import type { PartnerCredential } from "./find-credential";
import { lockPartner } from "./find-partner";

export async function lockCredential(change: Change, id: string): Promise<PartnerCredential> {
  const found = isUuid(id) ? await change.tx.credential.findUnique({ where: { id } }) : null;
  if (!found) throw new Refusal("not_found", "No credential has this id.");
  const partner = await lockPartner(change, found.partnerId);
  return { ...(await change.tx.credential.findUniqueOrThrow({ where: { id } })), partner };
}

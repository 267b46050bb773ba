import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { unseal } from "@/lib/platform/context/secrets";
import { type MailBody, mailBodySchema } from "./mail-content";

/** Null if it is gone, damaged, or sealed with a key that was lost. */
export function readMailBody({ secrets }: Desk, sealedBody: string | null): MailBody | null {
  try {
    return readStored("MailMessage.sealedBody", mailBodySchema, unseal(secrets, sealedBody ?? ""));
  } catch {
    return null;
  }
}

export async function readBusinessName(reader: Reader): Promise<string> {
  return (await readInstallation(reader)).businessName ?? "Refund Desk";
}

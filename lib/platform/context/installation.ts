import "server-only";
import type { Reader } from "@/lib/db/database";
import type { Installation } from "@/lib/db/models";

export const INSTALLATION_ID = 1;

export function readInstallation(reader: Reader): Promise<Installation> {
  return reader.installation.findUniqueOrThrow({ where: { id: INSTALLATION_ID } });
}

/** Whether an admin has yet to check the data after a restore. */
export async function isRestored(reader: Reader): Promise<boolean> {
  return (await readInstallation(reader)).restoredAt !== null;
}

import type { Reader } from "@/lib/db/database";
import type { Installation } from "@/lib/db/models";

export const INSTALLATION_ID = 1;

export function readInstallation(reader: Reader): Promise<Installation> {
  return reader.installation.findUniqueOrThrow({ where: { id: INSTALLATION_ID } });
}

import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { Reader } from "@/lib/db/database";
import { readInstallation } from "@/lib/platform/context/installation";
import { timeCellsIn } from "./export-table";

export interface ExportSetting {
  time: (time: Date | null) => Cell;
  /** The name of a partner, a provider account or a user. */
  nameOf: (id: string | null) => string | undefined;
  emailOf: (userId: string | null) => string | undefined;
}

export async function readExportSetting(reader: Reader): Promise<ExportSetting> {
  const select = { id: true, name: true };
  const users = await reader.user.findMany({ select: { ...select, email: true } });
  const emails = new Map(users.map(({ id, email }) => [id, email]));
  const named = [
    ...(await reader.partner.findMany({ select })),
    ...(await reader.providerAccount.findMany({ select })),
    ...users,
  ];
  const names = new Map(named.map(({ id, name }) => [id, name]));
  return {
    time: timeCellsIn((await readInstallation(reader)).timeZone),
    nameOf: (id) => names.get(id ?? ""),
    emailOf: (userId) => emails.get(userId ?? ""),
  };
}

import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { Database } from "@/lib/db/database";
import type { ExportSetting } from "@/lib/features/exports/export-setting";
import type { Language } from "@/lib/features/i18n/describe-problem";
import type { Month } from "./month";

/** What every sheet of a month's workbook is written with. */
export interface SheetSetting extends ExportSetting {
  db: Database;
  month: Month;
  language: Language;
  money: (amount: bigint) => Cell;
}

import { getLocale, getTimeZone } from "next-intl/server";
import { AppError } from "@/lib/base/errors/app-error";
import { FILE_FORMATS, type FileFormat, type OutgoingTable } from "@/lib/base/spreadsheets/table-file";
import { writeCsv } from "@/lib/base/spreadsheets/write-csv";
import { writeXlsx } from "@/lib/base/spreadsheets/write-xlsx";
import { foldText } from "@/lib/base/text/fold-text";
import type { Language } from "@/lib/features/i18n/describe-problem";
import { MESSAGES } from "@/lib/features/i18n/messages";
import type { Desk } from "@/lib/platform/context/desk";

const FORMATS = {
  csv: { write: writeCsv, type: "text/csv; charset=utf-8" },
  xlsx: { write: writeXlsx, type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" },
};

export async function currentLanguage(): Promise<Language> {
  const locale = await getLocale();
  return { locale, timeZone: await getTimeZone(), messages: MESSAGES[locale] };
}

/** Reads the last part of a download's address, such as "payments.xlsx". */
export function readDownloadName<Name extends string>(
  text: string,
  names: readonly Name[],
): { name: Name; format: FileFormat } {
  for (const name of names) {
    const format = FILE_FORMATS.find((one) => text === `${name}.${one}`);
    if (format) return { name, format };
  }
  throw new AppError("not_found", "There is no such download.");
}

interface Download {
  table: OutgoingTable;
  format: FileFormat;
  /** Only its plain letters and digits reach the header. */
  fileName: string;
  sheetName: string;
  language: Language;
}

export function download(desk: Desk, { table, format, fileName, sheetName, language }: Download): Response {
  const pieces = FORMATS[format].write(table, { turkish: language.locale === "tr", sheetName });
  return streamFile(desk, { pieces, format, fileName });
}

/** Nothing more is read than the browser has taken, and a failure cuts the download off. */
export function streamFile(
  { log }: Desk,
  {
    pieces,
    format,
    fileName,
  }: { pieces: AsyncGenerator<Uint8Array, void> } & Pick<Download, "format" | "fileName">,
): Response {
  const { type } = FORMATS[format];
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      try {
        const piece = await pieces.next();
        if (piece.done) controller.close();
        else controller.enqueue(piece.value);
      } catch (error) {
        log.error({ err: error }, "A download ended early");
        throw error;
      }
    },
    cancel: async () => void (await pieces.return()),
  });
  const name = foldText(fileName)
    .match(/[a-z0-9]+/g)
    ?.join("-");
  return new Response(body, {
    headers: {
      "content-type": type,
      "content-disposition": `attachment; filename="${name}.${format}"`,
      "cache-control": "no-store",
    },
  });
}

import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { currentLanguage, download, readDownloadName } from "@/lib/entry/dashboard/download";
import { exportFailedRows } from "@/lib/features/exports/export-failed-rows";
import { exportReconciliation } from "@/lib/features/exports/export-reconciliation";
import { fileProblemDescriber, headerOf } from "@/lib/features/i18n/describe-file-problem";

export const GET = defineRoute<{ fileId: string; download: string }>({
  permission: "file.process",
  async run(desk, { actor, request, params }) {
    const { name, format } = readDownloadName(params.download, ["failed-rows", "reconciliation"]);
    const language = await currentLanguage();
    if (name === "reconciliation") {
      const open = new URL(request.url).searchParams.get("open") === "true";
      const table = await exportReconciliation(desk, {
        actor,
        fileId: params.fileId,
        open,
        format,
        language,
      });
      const sheetName = language.messages.files.kind.statement;
      const fileName = `${sheetName} ${table.fileName.replace(/\.\w+$/, "")}`;
      return download(desk, { table, format, fileName, sheetName, language });
    }
    const words = {
      row: headerOf("file_row", language),
      error: headerOf("error", language),
      describe: fileProblemDescriber(language),
    };
    const table = await exportFailedRows(desk, { actor, fileId: params.fileId, words });
    const { outcome, result } = language.messages.files;
    const fileName = `${table.fileName.replace(/\.\w+$/, "")} ${result.failedName}`;
    return download(desk, { table, format, fileName, sheetName: outcome.failed, language });
  },
});

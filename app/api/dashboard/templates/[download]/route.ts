import { FileKind } from "@/lib/db/models";
import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { currentLanguage, download, readDownloadName } from "@/lib/entry/dashboard/download";
import { type TemplateField, templatesIn } from "@/lib/features/exports/templates";
import { headerOf } from "@/lib/features/i18n/describe-file-problem";

export const GET = defineRoute<{ download: string }>({
  permission: "file.process",
  async run(desk, { params }) {
    const { name: kind, format } = readDownloadName(params.download, Object.values(FileKind));
    const language = await currentLanguage();
    const template = templatesIn(language)[kind];
    const headers = Object.keys(template).map((field) => headerOf(field as TemplateField, language));
    const table = { headers, slices: [[Object.values(template)]] };
    const sheetName = language.messages.files.kind[kind];
    return download(desk, { table, format, fileName: sheetName, sheetName, language });
  },
});

import { dateIn } from "@/lib/base/calendar/business-day";
import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { currentLanguage, download, readDownloadName } from "@/lib/entry/dashboard/download";
import { exportList, LISTS } from "@/lib/entry/dashboard/export-list";

export const GET = defineRoute<{ download: string }>({
  permission: "read",
  async run(desk, { actor, request, params }) {
    const { name: list, format } = readDownloadName(params.download, LISTS);
    const language = await currentLanguage();
    const table = await exportList(desk, {
      actor,
      list,
      format,
      language,
      query: new URL(request.url).searchParams,
    });
    const sheetName = language.messages.common.nav[list];
    const fileName = `${sheetName} ${dateIn(desk.clock.now(), language.timeZone)}`;
    return download(desk, { table, format, fileName, sheetName, language });
  },
});

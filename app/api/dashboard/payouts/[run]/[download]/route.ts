import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { currentLanguage, download, readDownloadName } from "@/lib/entry/dashboard/download";
import { downloadSheet } from "@/lib/features/payout-runs/download-sheet";

/** A download changes the run, so it is no GET, which a browser may send ahead or again. */
export const POST = defineRoute<{ run: string; download: string }>({
  permission: "refund.resolve",
  async run(desk, { actor, params, request }) {
    const { format } = readDownloadName(params.download, ["sheet"]);
    const downloads = Number(new URL(request.url).searchParams.get("downloads") ?? NaN);
    const language = await currentLanguage();
    const { table, name } = await downloadSheet(desk, {
      actor,
      language,
      run: params.run,
      format,
      downloads,
    });
    return download(desk, { table, format, fileName: name, sheetName: name, language });
  },
});

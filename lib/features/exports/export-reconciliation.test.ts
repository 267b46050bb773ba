import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { writeCsv } from "@/lib/base/spreadsheets/write-csv";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { readPeriodReconciliation } from "@/lib/features/reconciliation/read-period-state";
import { listFileRows } from "@/lib/features/uploads/read-file";
import { CONNECTORS } from "@/lib/providers/registry";
import { processFile } from "@/tests/support/process-file";
import { confirmOpenProposal, refunded, resolve, statementOf } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";
import { exportReconciliation } from "./export-reconciliation";

const language = { locale: "en", timeZone: "Europe/Istanbul", messages: MESSAGES.en } as const;

test("the download, the open rows and the period's state follow each difference to its end", async () => {
  const t = await testDesk();
  const actor = t.users.finance;
  const stateOf = async (to = "2026-06-30") =>
    (await readPeriodReconciliation(t.desk, { connectors: CONNECTORS, from: "2026-06-01", to })).find(
      ({ providerAccountId }) => providerAccountId === t.partner.partner.defaultAccountId,
    );
  expect((await stateOf()).state).toBe("not_compared");
  for (const amounts of [[10], [], [30]]) await refunded(t, amounts);
  const content = "reference,amount,currency\nPAY-1,10,TRY\nPAY-2,5,TRY\nNONE-1,1,TRY\nNONE-2,2,TRY";
  const file = await processFile(t, content, statementOf(t));
  await resolve(t, file, 1, "record_outside");
  await resolve(t, file, 2, "dismiss");
  await resolve(t, file, 4, "correct");

  const request = { actor, fileId: file.id, format: "csv", language } as const;
  async function download(open) {
    const table = await exportReconciliation(t.desk, { ...request, open });
    return parse(await buffer(writeCsv(table, { turkish: false })), { bom: true, columns: true });
  }
  expect(await download(false)).toMatchObject([
    { outcome: "Matched", provider_amount: "10.00", our_amount: "10.00", difference_state: "" },
    {
      difference_state: "Closed",
      resolution: "Recorded",
      resolved_by: actor.name,
      note: "Seen in the panel",
    },
    { difference_state: "Closed", resolution: "Dismissed" },
    { difference_state: "Open", resolution: "" },
    { difference_state: "Open, waits for a second person", our_amount: "30.00", provider_amount: "" },
  ]);
  expect(await download(true)).toMatchObject([{ reference: "NONE-2" }, { reference: "PAY-3" }]);
  const pageAt = (cursor) =>
    listFileRows(t.desk, { actor, filter: { fileId: file.id, outcome: null, open: true, limit: 1, cursor } });
  const first = await pageAt(null);
  expect([first, await pageAt(first.nextCursor)]).toMatchObject([
    { data: [{ position: 3 }] },
    { data: [{ position: 4 }], nextCursor: null },
  ]);
  expect(await stateOf()).toMatchObject({ state: "differences", openDifferences: 2 });

  await resolve(t, file, 3, "dismiss");
  await confirmOpenProposal(t);
  expect(await download(true)).toEqual([]);
  expect([await stateOf(), await stateOf("2026-07-01")]).toMatchObject([
    { state: "agrees" },
    { state: "partly", daysCompared: 30 },
  ]);
  await expect(
    exportReconciliation(t.desk, { ...request, actor: t.users.support, open: false }),
  ).rejects.toMatchObject({ code: "forbidden" });
});

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addMs, DAY_MS, systemClock } from "@/lib/base/calendar/clock";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { createPartner } from "@/lib/features/partners/create-partner";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { readSettings } from "@/lib/platform/context/settings";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { startStandIn } from "@/tests/stand-ins/start-stand-in";
import { runCommand } from "@/tests/support/run-command";
import { megabytesOf, REPORT_MEMORY } from "./command-memory";
import { type Cell, printTable, progress } from "./report";

const DAYS = 30;
const TARGET_MEGABYTES = 500;
/** One sale in so many was partly refunded in the provider's panel. */
const REFUNDED_EVERY = 100;

export async function measureSync(sales: number): Promise<void> {
  const DATA_DIR = mkdtempSync(join(tmpdir(), "refund-desk-sync-"));
  const desk = await openDesk({ settings: readSettings({}, DATA_DIR) });
  const provider = await startStandIn("iyzico", systemClock);
  try {
    const now = desk.clock.now();
    const sold = provider.addSales(sales, { paidAt: addMs(now, -(DAYS - 2) * DAY_MS), until: now });
    const refunded = sold.filter(
      (sale, index) => index % REFUNDED_EVERY === 0 && !provider.ledger.isSoldToday(sale),
    );
    for (const { id, items } of refunded) provider.refundInPanel(id, { amount: 10_00, itemId: items[0]?.id });
    const { id: accountId } = await runWrite(desk, COMMAND_LINE, (ctx) =>
      insertAccount(ctx, { name: "Sample iyzico", connector: "iyzico", settings: provider.settings }),
    );
    await createPartner(desk, { actor: COMMAND_LINE, name: "Sample Shop", sandbox: false, accountId });

    const environment = { DATA_DIR, NODE_OPTIONS: REPORT_MEMORY, OUTBOUND_ALLOWED_RANGES: "127.0.0.1" };
    const rows: Cell[][] = [];
    for (const name of ["First pass", "The same days again"]) {
      progress(`${name}, ${sales} sales`);
      const start = performance.now();
      const ended = await runCommand(["sync", "--account", accountId, "--days", String(DAYS)], environment);
      const seconds = (performance.now() - start) / 1000;
      const recorded = [await desk.db.read.payment.count(), await desk.db.read.refund.count()];
      if (ended.status !== 0 || recorded[0] !== sales || recorded[1] !== refunded.length)
        throw new Error(
          `It recorded ${recorded.join(" sales and ")} refunds:\n${ended.stdout}${ended.stderr}`,
        );
      const calls = provider.requests.splice(0).length;
      rows.push([name, sales, seconds, megabytesOf(ended), calls, (calls / sales).toFixed(3)]);
    }
    const memory = `Peak memory, MB (target ${TARGET_MEGABYTES})`;
    printTable(
      ["Sync from iyzico's stand-in", "Sales", "Seconds", memory, "Calls", "Calls for each sale"],
      rows,
    );
  } finally {
    await provider.close();
    await desk.db.close();
    rmSync(DATA_DIR, { recursive: true });
  }
}

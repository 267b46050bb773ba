import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { DAY_MS } from "@/lib/base/calendar/clock";
import type { Cell } from "@/lib/base/spreadsheets/cell";
import { slicesOf } from "@/lib/base/spreadsheets/pace";
import { writeWallTime } from "@/lib/base/spreadsheets/serial-date";
import { writeCsv } from "@/lib/base/spreadsheets/write-csv";
import { writeXlsx } from "@/lib/base/spreadsheets/write-xlsx";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { amountCell } from "@/lib/features/exports/export-table";
import { createPartner } from "@/lib/features/partners/create-partner";
import { createUser } from "@/lib/features/users/create-user";
import type { Desk } from "@/lib/platform/context/desk";
import { type Environment, readSettings } from "@/lib/platform/context/settings";
import { COMMAND_LINE, userActor } from "@/lib/platform/permissions/actor";
import { createDatabase } from "@/tests/support/postgres-databases";
import { runCommand, startServing } from "@/tests/support/run-command";
import { sessionCookieFor } from "@/tests/support/session-cookie";
import { startPostgres } from "@/tests/support/start-postgres";
import { megabytesOf, REPORT_MEMORY } from "./command-memory";
import { importByUpload } from "./import-by-upload";
import { percentile } from "./load";
import { type Cell as Figure, printTable, progress } from "./report";

const HEADERS = ["Referans", "Tutar", "Para birimi", "Ödeme tarihi", "Sipariş no", "Müşteri adı"];

interface Trial {
  way: keyof typeof WAYS;
  format?: "csv" | "xlsx";
  payments?: number;
  /** In no order of date or reference, which is hardest on the indexes. Amounts never have one. */
  shuffled?: boolean;
}

interface Setting {
  desk: Desk;
  environment: Environment;
  partnerId: string;
  secret: string;
  file: string;
}

function* rowsOf(count: number, shuffled: boolean): Generator<Cell[], void> {
  const start = Math.floor((Date.now() - 240 * DAY_MS) / 1000) * 1000;
  for (let index = 0; index < count; index += 1) {
    const mixed = (index * 48_271) % 1_000_003;
    const place = shuffled ? mixed : Math.floor((index * 1_000_000) / count);
    const paidAt = { date: writeWallTime(start + place * 20_000) };
    yield [
      `S-${place}`,
      amountCell(100 + mixed, "TRY"),
      "TRY",
      paidAt,
      `INV-${index}`,
      `Örnek Müşteri ${mixed % 9973}`,
    ];
  }
}

async function byCommand({ file, partnerId, environment }: Setting): Promise<Figure[]> {
  const start = performance.now();
  const ended = await runCommand(["import", "payments", file, "--partner", partnerId], environment);
  return [(performance.now() - start) / 1000, "", megabytesOf(ended), ""];
}

async function byDashboard({ desk, file, partnerId, secret, environment }: Setting): Promise<Figure[]> {
  const user = { email: "finance@example.com", name: "Sample Finance", role: "finance" } as const;
  const actor = userActor(await createUser(desk, { actor: COMMAND_LINE, ...user }));
  const { name, value } = await sessionCookieFor(desk, actor);
  const server = await startServing(["serve"], environment);
  const headers = { cookie: `${name}=${value}`, authorization: `Bearer ${secret}`, origin: server.url };
  const { seconds, secondsToPreview, waits } = await importByUpload({
    url: server.url,
    headers,
    partnerId,
    file,
  }).finally(() => server.stop());
  const others = [0.5, 0.95, 1].map((share) => Math.round(percentile(waits, share))).join(" / ");
  return [seconds, secondsToPreview, megabytesOf(await server.ended), others];
}

const WAYS = { Command: byCommand, Dashboard: byDashboard };

async function measure(trial: Trial, DATABASE_URL?: string): Promise<Figure[]> {
  const { way, format = "csv", payments = 100_000, shuffled = false } = trial;
  const name = `${way}, ${format.toUpperCase()}${shuffled ? ", shuffled" : ""}`;
  progress(`${name}, ${payments} payments`);
  const DATA_DIR = mkdtempSync(join(tmpdir(), "refund-desk-import-"));
  const desk = await openDesk({ settings: readSettings({ DATABASE_URL }, DATA_DIR) });
  try {
    const file = join(DATA_DIR, `payments.${format}`);
    const table = { headers: HEADERS, slices: slicesOf(rowsOf(payments, shuffled), 1000) };
    const write = format === "csv" ? writeCsv : writeXlsx;
    await pipeline(write(table, { turkish: true, sheetName: "Sales" }), createWriteStream(file));
    const { partner, secret } = await createPartner(desk, {
      actor: COMMAND_LINE,
      name: "Sample Shop",
      sandbox: true,
    });
    const environment = { DATA_DIR, DATABASE_URL, NODE_OPTIONS: REPORT_MEMORY };
    const figures = await WAYS[way]({ desk, environment, file, partnerId: partner.id, secret });
    const recorded = await desk.db.read.payment.count({ where: { currency: "TRY" } });
    if (recorded !== payments) throw new Error(`Only ${recorded} of ${payments} payments were recorded`);
    return [name, payments, ...figures];
  } finally {
    await desk.db.close();
    rmSync(DATA_DIR, { recursive: true });
  }
}

const HEAD = [
  "Payments",
  "Seconds",
  "To the preview",
  "Peak memory, MB",
  "Other requests: median / p95 / longest, ms",
];

export async function measureSqliteImports(): Promise<void> {
  const rows: Figure[][] = [];
  for (const way of ["Command", "Dashboard"] as const) {
    for (const variant of [
      { payments: 50_000 },
      {},
      { payments: 200_000 },
      { format: "xlsx" },
      { shuffled: true },
    ] as const)
      rows.push(await measure({ way, ...variant }));
  }
  printTable(["SQLite", ...HEAD], rows);
}

export async function measurePostgresImports(): Promise<void> {
  const postgres = await startPostgres();
  try {
    const rows: Figure[][] = [];
    for (const way of ["Command", "Dashboard"] as const)
      rows.push(await measure({ way }, (await createDatabase(postgres.url)).url));
    printTable(["PostgreSQL", ...HEAD], rows);
  } finally {
    await postgres.remove();
  }
}

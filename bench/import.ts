// Times the import of payments from a file: node scripts/run-tool.js bench/import.ts [payments]
import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND_LINE, userActor } from "@/lib/auth/actor";
import { createUser } from "@/lib/auth/create-user";
import { DAY_MS } from "@/lib/calendar/clock";
import type { FileStatus } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import { openDesk } from "@/lib/desk/open-desk";
import { readSettings } from "@/lib/desk/settings";
import { amountCell } from "@/lib/files/exports/export-table";
import { chooseColumns } from "@/lib/files/jobs/choose-columns";
import { confirmFile } from "@/lib/files/jobs/confirm-file";
import type { FileView } from "@/lib/files/jobs/read-file";
import { slicesOf } from "@/lib/files/pace";
import type { Cell } from "@/lib/files/table/cell";
import { writeWallTime } from "@/lib/files/table/serial-date";
import { writeCsv } from "@/lib/files/write/write-csv";
import { writeXlsx } from "@/lib/files/write/write-xlsx";
import { createPartner } from "@/lib/partners/create-partner";
import { type Ended, runCommand, startServing } from "@/lib/testing/run-command";
import { sessionCookieFor } from "@/lib/testing/session-cookie";
import { percentile, send } from "./load";
import { printTable, progress } from "./report";

const POLL_MS = 400;
const HEADERS = ["Referans", "Tutar", "Para birimi", "Ödeme tarihi", "Sipariş no", "Müşteri adı"];

/** Makes a command say at its end how much processor time and memory it took. */
const REPORT_USAGE = `--import=data:text/javascript,${encodeURIComponent(
  'process.on("exit", () => console.error("usage", JSON.stringify(process.resourceUsage())))',
)}`;

interface Setting {
  desk: Desk;
  environment: { DATA_DIR: string; NODE_OPTIONS: string };
  partnerId: string;
  secret: string;
  file: string;
}

/** Neither the references nor the dates are in order, as that would flatter the indexes. */
function* rowsOf(count: number): Generator<Cell[], void> {
  for (let index = 0; index < count; index += 1) {
    const mixed = (index * 48_271) % 1_000_003;
    const paidAt = Math.floor((Date.now() - 2 * DAY_MS) / 1000 - mixed * 20) * 1000;
    const sale = [`S-${mixed}`, amountCell(100 + mixed, "TRY"), "TRY", { date: writeWallTime(paidAt) }];
    yield [...sale, `INV-${index}`, `Örnek Müşteri ${mixed % 9973}`];
  }
}

function usageOf({ stderr }: Ended): [cpuSeconds: number, megabytes: number] {
  const usage = JSON.parse(/^usage (.*)$/m.exec(stderr)?.[1] ?? "") as NodeJS.ResourceUsage;
  return [(usage.userCPUTime + usage.systemCPUTime) / 1e6, usage.maxRSS / 1024];
}

async function byCommand({ file, partnerId, environment }: Setting): Promise<(number | string)[]> {
  const start = performance.now();
  const ended = await runCommand(["import", "payments", file, "--partner", partnerId], environment);
  return [(performance.now() - start) / 1000, ...usageOf(ended), ""];
}

/** From the upload to the result, while one caller asks the dashboard and the API in turn. */
async function byUpload({
  desk,
  file,
  partnerId,
  secret,
  environment,
}: Setting): Promise<(number | string)[]> {
  const user = { email: "finance@example.com", name: "Sample Finance", role: "finance" } as const;
  const actor = userActor(await createUser(desk, { actor: COMMAND_LINE, ...user }));
  const { name, value } = await sessionCookieFor(desk, actor);
  const server = await startServing(["serve"], environment);
  const headers = { cookie: `${name}=${value}`, authorization: `Bearer ${secret}`, origin: server.url };
  const waits: number[] = [];

  async function ask(path: string): Promise<string> {
    const start = performance.now();
    const { status, text } = await send({ url: server.url + path, headers });
    if (status !== 200) throw new Error(`${path} answered ${status}: ${text}`);
    waits.push(performance.now() - start);
    return text;
  }
  async function waitFor(fileId: string, status: FileStatus): Promise<number> {
    for (; ; await sleep(POLL_MS)) {
      await ask("/api/v1/payments?limit=1");
      const text = await ask(
        `/api/dashboard/queries/files.one?input=${encodeURIComponent(JSON.stringify({ fileId }))}`,
      );
      const { data } = JSON.parse(text) as { data: FileView };
      if (data.status === status) return data.version;
      if (data.status === "failed") throw new Error(text);
    }
  }

  let seconds: number;
  try {
    await ask("/api/v1/payments?limit=1");
    await ask("/api/dashboard/queries/files.uploadOptions?input={}");
    waits.length = 0;
    const [body, start] = [await readFile(file), performance.now()];
    const address = `${server.url}/api/dashboard/files?kind=payments&fileName=sample&partnerId=${partnerId}`;
    const { data } = (await (await fetch(address, { method: "POST", headers, body })).json()) as {
      data: { id: string };
    };
    await waitFor(data.id, "columns");
    await chooseColumns(desk, { actor, fileId: data.id, choices: {} });
    await confirmFile(desk, { actor, fileId: data.id, version: await waitFor(data.id, "preview") });
    await waitFor(data.id, "done");
    seconds = (performance.now() - start) / 1000;
  } finally {
    await server.stop();
  }
  return [
    seconds,
    ...usageOf(await server.ended),
    `${Math.round(percentile(waits, 0.95))} / ${Math.round(Math.max(...waits))}`,
  ];
}

async function measure(
  way: typeof byCommand,
  format: "csv" | "xlsx",
  count: number,
): Promise<(number | string)[]> {
  const name = `${way === byCommand ? "Command" : "Dashboard"}, ${format.toUpperCase()}`;
  progress(`${name}, ${count} payments`);
  const DATA_DIR = mkdtempSync(join(tmpdir(), "refund-desk-import-"));
  const desk = await openDesk({ settings: readSettings({}, DATA_DIR) });
  try {
    const file = join(DATA_DIR, `payments.${format}`);
    const table = { headers: HEADERS, slices: slicesOf(rowsOf(count), 1000) };
    const write = format === "csv" ? writeCsv : writeXlsx;
    await pipeline(write(table, { turkish: true, sheetName: "Sales" }), createWriteStream(file));
    const { partner, secret } = await createPartner(desk, {
      actor: COMMAND_LINE,
      name: "Sample Shop",
      sandbox: true,
    });
    const environment = { DATA_DIR, NODE_OPTIONS: REPORT_USAGE };
    const figures = await way({ desk, environment, file, partnerId: partner.id, secret });
    const recorded = await desk.db.read.payment.count();
    if (recorded !== count) throw new Error(`Only ${recorded} of ${count} payments were recorded`);
    return [name, count, ...figures];
  } finally {
    await desk.db.close();
    rmSync(DATA_DIR, { recursive: true });
  }
}

const payments = Number(process.argv[2] ?? 100_000);
printTable(
  ["Way", "Payments", "Seconds", "CPU seconds", "Peak memory, MB", "Other requests, p95 / longest in ms"],
  [
    await measure(byCommand, "csv", payments / 2),
    await measure(byCommand, "csv", payments),
    await measure(byCommand, "xlsx", payments),
    await measure(byUpload, "csv", payments),
  ],
);

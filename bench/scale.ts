import { get } from "node:http";
import { copyFolderIntoPostgres } from "@/lib/db/backup-file";
import { createDatabase, runSql } from "@/lib/testing/postgres-databases";
import { startPostgres } from "@/lib/testing/start-postgres";
import { type Place, prepareRefunds, sampleOf, withDeskAt, withNewPlace, withServer } from "./installation";
import { ratePerSecond, slowestUsualMs } from "./load";
import { financeCookie, readsOf } from "./reads";
import { CONNECTIONS, warmRate } from "./refunds";
import { printTable, progress } from "./report";

const EXPORT_SECONDS = 10;

async function cookieHeader(place: Place): Promise<{ cookie: string }> {
  const { name, value } = await withDeskAt(place, financeCookie);
  return { cookie: `${name}=${value}` };
}

/** For each group, the p95 of its slowest read. */
async function timeReads(place: Place): Promise<Map<string, number>> {
  const [groups, headers] = [await withDeskAt(place, readsOf), await cookieHeader(place)];
  return withServer(place, async ({ url }) => {
    const slowest = new Map<string, number>();
    for (const [group, reads] of Object.entries(groups)) {
      for (const [name, input] of reads) {
        const call = {
          url: `${url}/api/dashboard/queries/${name}?input=${encodeURIComponent(JSON.stringify(input))}`,
          headers,
        };
        const ms = await slowestUsualMs({ call: () => call, isDone: ({ status }) => status === 200 });
        if (process.env.VERBOSE)
          console.error(`${ms.toFixed(1).padStart(8)} ms  ${name} ${JSON.stringify(input)}`);
        slowest.set(group, Math.max(ms, slowest.get(group) ?? 0));
      }
    }
    return slowest;
  });
}

async function compareReads(
  engine: string,
  payments: number,
  placeOf: (payments: number) => Promise<Place>,
): Promise<void> {
  const timeAt = async (size: number, place: Place): Promise<Map<string, number>> => {
    const refunds = await withDeskAt(place, (desk) => desk.db.read.refund.count());
    progress(`Reading ${size} payments and ${refunds} refunds on ${engine}`);
    return timeReads(place);
  };
  const places = [await placeOf(payments / 10), await placeOf(payments)] as const;
  const [small, large] = [await timeAt(payments / 10, places[0]), await timeAt(payments, places[1])];
  printTable(
    [`${engine}, p95 in ms`, `${payments / 10} payments`, `${payments} payments`, "Ratio"],
    [...small].map(([group, ms]) => [
      group,
      ms,
      large.get(group) ?? "",
      (large.get(group) ?? Number.NaN) / ms,
    ]),
  );
}

export function measureSqliteReads(payments: number): Promise<void> {
  return compareReads("SQLite", payments, sampleOf);
}

export async function measurePostgresReads(payments: number): Promise<void> {
  const postgres = await startPostgres({
    shared_buffers: "1GB",
    max_wal_size: "8GB",
    random_page_cost: "1.1",
  });
  await compareReads("PostgreSQL", payments, async (size) => {
    const [{ DATA_DIR }, { url }] = [await sampleOf(size), await createDatabase(postgres.url)];
    progress(`Copying ${size} payments into PostgreSQL`);
    await copyFolderIntoPostgres(DATA_DIR, url);
    await runSql(url, "VACUUM");
    return { DATA_DIR, DATABASE_URL: url };
  }).finally(() => postgres.remove());
}

/** Downloads all payments as fast as the server gives them, until it is stopped. */
function startExport(url: string, headers: { cookie: string }): { stop(): number } {
  let lines = 0;
  let ended = false;
  const request = get(`${url}/api/dashboard/exports/payments.csv`, { headers }, (response) => {
    response.on("data", (chunk: Buffer) => (lines += chunk.toString("latin1").split("\n").length - 1));
    response.on("end", () => (ended = true)).on("error", () => {});
  });
  return {
    stop() {
      if (ended || lines === 0) throw new Error("The export did not run all through the measurement");
      request.destroy();
      return lines;
    },
  };
}

export async function measureWritesAtScale(payments: number): Promise<void> {
  const small = await withNewPlace({}, async (place) => {
    const refunds = await prepareRefunds(place);
    return withServer(place, ({ url }) => warmRate(refunds([url])));
  });
  const place = await sampleOf(payments);
  progress(`Refunding among ${payments} payments`);
  const [refunds, headers] = [await prepareRefunds(place), await cookieHeader(place)];
  await withServer(place, async (server) => {
    const share = (rate: number): string => `${Math.round((100 * rate) / small)}%`;
    const large = await warmRate(refunds([server.url]));
    const download = startExport(server.url, headers);
    const exporting = await ratePerSecond(refunds([server.url]), CONNECTIONS, EXPORT_SECONDS);
    const exported = Math.round(download.stop() / EXPORT_SECONDS);
    printTable(
      [`SQLite, ${CONNECTIONS} connections`, "Refunds per second", "Share", "Peak memory, MB"],
      [
        ["Small database", small, share(small), ""],
        [`${payments} payments`, large, share(large), ""],
        [
          `The same during an export (${exported} rows a second)`,
          exporting,
          share(exporting),
          server.peakMegabytes(),
        ],
      ],
    );
  });
}

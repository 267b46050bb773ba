import { get } from "node:http";
import { copyFolderIntoPostgres } from "@/lib/db/open/backup-file";
import { createDatabase, runSql } from "@/tests/support/postgres-databases";
import { startPostgres } from "@/tests/support/start-postgres";
import { type Place, prepareRefunds, sampleOf, withDeskAt, withNewPlace, withServer } from "./installation";
import { ratePerSecond, slowestUsualMs, type Workload } from "./load";
import { financeCookie, readsOf } from "./reads";
import { CONNECTIONS, warmRate } from "./refunds";
import { printTable, progress } from "./report";

const EXPORT_SECONDS = 10;

async function cookieHeader(place: Place): Promise<{ cookie: string }> {
  const { name, value } = await withDeskAt(place, financeCookie);
  return { cookie: `${name}=${value}` };
}

interface NamedRead {
  group: string;
  read: string;
  workload: Workload;
}

/** Runs `work` with a server on a sample, and the reads to time on it. */
async function withReads<Result>(
  place: Place,
  work: (reads: NamedRead[]) => Promise<Result>,
): Promise<Result> {
  const [groups, headers] = [await withDeskAt(place, readsOf), await cookieHeader(place)];
  const [payments, refunds] = await withDeskAt(place, ({ db }) =>
    Promise.all([db.read.payment.count(), db.read.refund.count()]),
  );
  progress(`Reading ${payments} payments and ${refunds} refunds`);
  return withServer(place, ({ url }) =>
    work(
      Object.entries(groups)
        .filter(([group]) => group.startsWith(process.env.GROUP ?? ""))
        .flatMap(([group, reads]) =>
          reads.map(([name, input]): NamedRead => {
            const json = JSON.stringify(input);
            const mode = "sandbox" in input && input.sandbox === false ? "live" : "test";
            const call = {
              url: `${url}/api/dashboard/queries/${name}?input=${encodeURIComponent(json)}&mode=${mode}`,
              headers,
            };
            const workload: Workload = { call: () => call, isDone: ({ status }) => status === 200 };
            return { group, read: `${name} ${json}`, workload };
          }),
        ),
    ),
  );
}

interface Pair extends Omit<NamedRead, "workload"> {
  /** The p95 on the small sample, and on the large one. */
  before: number;
  ms: number;
  ratio: number;
}

async function timePairs(small: NamedRead[], large: NamedRead[]): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (const [index, { group, read, workload }] of large.entries()) {
    const twin = small[index]?.workload;
    if (!twin) throw new Error(`The small sample has no read like ${read}`);
    const [before = Number.NaN, ms = Number.NaN] = await slowestUsualMs([twin, workload]);
    pairs.push({ group, read, before, ms, ratio: ms / before });
  }
  return pairs;
}

async function compareReads(
  engine: string,
  payments: number,
  placeOf: (payments: number) => Promise<Place>,
): Promise<void> {
  const places = [await placeOf(payments / 10), await placeOf(payments)] as const;
  const pairs = await withReads(places[0], (small) =>
    withReads(places[1], (large) => timePairs(small, large)),
  );
  const head = [`${engine}, p95 in ms`, `${payments / 10} payments`, `${payments} payments`, "Ratio"];
  if (process.env.VERBOSE)
    printTable(
      head,
      pairs.map(({ read, before, ms, ratio }) => [read, before, ms, ratio]),
    );
  printTable(
    [...head, "Worst ratio of one query"],
    [...new Set(pairs.map(({ group }) => group))].map((name) => {
      const most = (figure: "before" | "ms" | "ratio"): number =>
        Math.max(...pairs.filter(({ group }) => group === name).map((pair) => pair[figure]));
      return [name, most("before"), most("ms"), most("ms") / most("before"), most("ratio")];
    }),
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

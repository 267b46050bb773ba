import { createDatabase } from "@/tests/support/postgres-databases";
import { startPostgres } from "@/tests/support/start-postgres";
import { prepareRefunds, withNewPlace, withServer } from "./installation";
import { ratePerSecond, type Workload } from "./load";
import { type Cell, printTable, progress } from "./report";
import { VENDURE_VERSION, withVendure } from "./vendure";

export const CONNECTIONS = 16;
const WARM_UP_SECONDS = 15;
const SECONDS = 10;

export async function warmRate(workload: Workload): Promise<number> {
  await ratePerSecond(workload, CONNECTIONS, WARM_UP_SECONDS);
  return ratePerSecond(workload, CONNECTIONS, SECONDS);
}

async function bothRates(workload: Workload): Promise<[many: number, one: number]> {
  return [await warmRate(workload), await ratePerSecond(workload, 1, SECONDS / 2)];
}

const HEAD = ["Per second", `${CONNECTIONS} connections`, "1 connection", "Peak memory, MB"];

export async function compareWithVendure(): Promise<void> {
  progress("Refunding in Vendure");
  const [many, one, vendureMemory] = await withVendure(
    async (refunds, peak) => [...(await bothRates(refunds)), peak()] as const,
  );
  progress("Refunding on SQLite");
  const { ours, ceiling, memory } = await withNewPlace({}, async (place) => {
    const refunds = await prepareRefunds(place);
    return withServer(place, async (server) => ({
      ours: await bothRates(refunds([server.url])),
      memory: server.peakMegabytes(),
      // The handler for unknown paths does no work.
      ceiling: await bothRates({
        call: () => ({ url: `${server.url}/api/v1/nothing`, body: {} }),
        isDone: ({ status }) => status === 404,
      }),
    }));
  });
  printTable(HEAD, [
    ["Refund Desk, SQLite", ...ours, memory],
    [`Vendure ${VENDURE_VERSION}, SQLite`, many, one, vendureMemory],
    ["Refund Desk ÷ Vendure", (ours[0] / many).toFixed(2), (ours[1] / one).toFixed(2), ""],
    ["Empty route handler", ...ceiling, ""],
  ]);
}

export async function measurePostgresServers(): Promise<void> {
  progress("Refunding on PostgreSQL");
  const postgres = await startPostgres();
  const rows = withNewPlace(
    { DATABASE_URL: (await createDatabase(postgres.url)).url },
    async (place): Promise<Cell[][]> => {
      const refunds = await prepareRefunds(place);
      return withServer(place, async (first) => [
        ["PostgreSQL, one server", ...(await bothRates(refunds([first.url]))), first.peakMegabytes()],
        await withServer(place, async (second) => [
          "PostgreSQL, two servers",
          ...(await bothRates(refunds([first.url, second.url]))),
          second.peakMegabytes(),
        ]),
      ]);
    },
  );
  printTable(HEAD, await rows.finally(() => postgres.remove()));
}

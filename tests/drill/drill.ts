import type { Environment } from "@/lib/platform/context/settings";
import { apiClient, type CallApi } from "@/tests/support/call-api";
import { createTestPlace } from "@/tests/support/open-empty-desk";
import { createRandom, type Random } from "@/tests/support/random";
import { runCommand, type RunningCommand, startServing } from "@/tests/support/run-command";
import { Tally } from "@/tests/support/tally";
import { checkBooks } from "./check-books";
import { type Acknowledged, Load } from "./load";

const ANSWERS_BEFORE_KILL = { min: 15, max: 90 };
/** An answer follows a commit, so a kill at that very moment would always find the server at the same point. */
const MAX_KILL_DELAY_MS = 40;
const KILLS_PER_VERIFY = 10;

export interface DrillOptions {
  kills: number;
  seed: string;
  onProgress?: (kills: number) => void;
}

async function succeed(args: string[], environment: Environment): Promise<string> {
  const { status, stdout, stderr } = await runCommand(args, environment);
  if (status !== 0) throw new Error(`refund-desk ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

async function requireKept(api: CallApi, acknowledged: readonly Acknowledged[]): Promise<void> {
  for (const { path, id, key, body, status } of acknowledged) {
    const kept = (await api(`GET ${path}/${id}`)).body;
    const wasFinal = status === "succeeded" || status === "failed";
    if (kept.amount !== body.amount || (wasFinal && kept.status !== status))
      throw new Error(`${key} was acknowledged as ${status}, and is now ${JSON.stringify(kept)}`);
  }
}

async function killUnderLoad(
  server: RunningCommand,
  api: CallApi,
  load: Load,
  random: Random,
): Promise<void> {
  let answersLeft = random.between(ANSWERS_BEFORE_KILL.min, ANSWERS_BEFORE_KILL.max);
  const delayMs = random.between(0, MAX_KILL_DELAY_MS);
  await load.runUntilDead(api, () => {
    if ((answersLeft -= 1) === 0) setTimeout(() => server.child.kill("SIGKILL"), delayMs);
  });
  if (!server.child.killed) throw new Error("The server stopped answering before it was killed");
}

/** Kills the built server again and again while partners use it. Throws if anything is lost or paid twice. */
export async function drill({ kills, seed, onProgress }: DrillOptions): Promise<Record<string, number>> {
  const place = await createTestPlace();
  const environment = { ...place.environment, API_RATE_LIMIT: "1000000" };
  const [random, tally] = [createRandom(seed), new Tally()];
  const load = new Load(createRandom(`${seed} load`));
  try {
    const created = await succeed(["partner", "create", "Sample Shop", "--sandbox", "--json"], environment);
    const { secret } = JSON.parse(created) as { secret: string };
    const withServer = async (
      work: (server: RunningCommand, api: CallApi) => Promise<void>,
    ): Promise<void> => {
      const server = await startServing(["serve"], environment);
      await work(server, apiClient(server.url, secret)).finally(() => server.stop());
    };

    for (let killed = 0, checked = 0; killed < kills; killed += 1) {
      await withServer(async (server, api) => {
        await requireKept(api, load.acknowledged.slice(checked));
        checked = load.acknowledged.length;
        if (killed % KILLS_PER_VERIFY === 1) await succeed(["verify"], environment);
        await killUnderLoad(server, api, load, random);
      });
      tally.add("kills");
      onProgress?.(killed + 1);
    }
    await withServer(async (_, api) => {
      await requireKept(api, load.acknowledged);
      await load.finish(api);
    });

    const faults = await checkBooks(environment, { acknowledged: load.acknowledged, tally });
    if (faults.length > 0) throw new Error(faults.join("\n"));
    await succeed(["verify"], environment);
    tally.add("calls acknowledged", load.acknowledged.length);
    tally.add("calls unanswered and repeated", load.cutOff);
    return tally.toObject();
  } finally {
    await place.remove();
  }
}

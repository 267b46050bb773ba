import { Agent, request } from "node:http";

export interface Call {
  url: string;
  headers?: Record<string, string>;
  body?: unknown;
}

export interface Reply {
  status: number;
  text: string;
}

export interface Workload {
  call(index: number): Call;
  /** A benchmark that counted errors would measure nothing. */
  isDone(reply: Reply): boolean;
}

const agent = new Agent({ keepAlive: true, timeout: 4000 });

/** Lighter than fetch, which matters when the load shares two cores with the server. */
export function send({ url, headers, body }: Call): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const options = {
      agent,
      method: body ? "POST" : "GET",
      headers: { "content-type": "application/json", ...headers },
    };
    request(url, options, (response) => {
      let text = "";
      response.setEncoding("utf8").on("data", (chunk: string) => (text += chunk));
      response.on("end", () => resolve({ status: response.statusCode ?? 0, text })).on("error", reject);
    })
      .on("error", reject)
      .end(body ? JSON.stringify(body) : undefined);
  });
}

let calls = 0;

async function work(workload: Workload): Promise<void> {
  const call = workload.call((calls += 1));
  const reply = await send(call);
  if (!workload.isDone(reply))
    throw new Error(`${call.url} answered ${reply.status}: ${reply.text.slice(0, 300)}`);
}

/** Keeps each connection busy, one call after the other, and gives the calls finished per second. */
export async function ratePerSecond(
  workload: Workload,
  connections: number,
  seconds: number,
): Promise<number> {
  const start = performance.now();
  let done = 0;
  async function keepBusy(): Promise<void> {
    for (; performance.now() - start < seconds * 1000; done += 1) await work(workload);
  }
  await Promise.all(Array.from({ length: connections }, keepBusy));
  return (done * 1000) / (performance.now() - start);
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? Number.NaN;
}

const WARM_UP_CALLS = 5;
const TIMED_CALLS = 60;

/**
 * The 95th percentile, in milliseconds, of each workload's calls. They are made one at a time and in turn, so that
 * a slow moment of the machine falls on all alike.
 */
export async function slowestUsualMs(workloads: readonly Workload[]): Promise<number[]> {
  const times = workloads.map((): number[] => []);
  for (let count = 0; count < WARM_UP_CALLS + TIMED_CALLS; count += 1) {
    for (const [index, workload] of workloads.entries()) {
      const start = performance.now();
      await work(workload);
      if (count >= WARM_UP_CALLS) times[index]?.push(performance.now() - start);
    }
  }
  return times.map((all) => percentile(all, 0.95));
}

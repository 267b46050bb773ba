import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { FileStatus } from "@/lib/db/models";
import type { FileView } from "@/lib/features/uploads/read-file";
import { send } from "./load";

/** As often as the file's page asks. */
const POLL_MS = 400;

interface Upload {
  url: string;
  /** Those of a signed-in member of finance, and of the partner. */
  headers: Record<string, string>;
  partnerId: string;
  file: string;
}

interface Timing {
  seconds: number;
  secondsToPreview: number;
  /** The milliseconds that each poll and each payment took. */
  waits: number[];
}

function actionId(name: string): string {
  const { node } = JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8")) as {
    node: Record<string, { exportedName: string }>;
  };
  return Object.keys(node).find((id) => node[id]?.exportedName === name) ?? name;
}

/**
 * Makes the calls of a browser, from the upload to the result. Meanwhile the partner records a payment through the
 * API before each poll.
 */
export async function importByUpload({ url, headers, partnerId, file }: Upload): Promise<Timing> {
  const waits: number[] = [];
  async function call(path: string, body?: unknown, more?: object): Promise<string> {
    const { status, text } = await send({ url: url + path, headers: { ...headers, ...more }, body });
    if (status >= 300 || text.includes('"ok":false')) throw new Error(`${path} answered ${status}: ${text}`);
    return text;
  }
  async function timed(path: string, body?: unknown): Promise<string> {
    const start = performance.now();
    return call(path, body).finally(() => waits.push(performance.now() - start));
  }
  const sale = (): object => ({ reference: randomUUID(), amount: 100, currency: "USD", paidAt: new Date() });
  async function waitFor(fileId: string, status: FileStatus): Promise<number> {
    const poll = `/api/dashboard/queries/files.one?input=${encodeURIComponent(JSON.stringify({ fileId }))}`;
    for (; ; await sleep(POLL_MS)) {
      await timed("/api/v1/payments", sale());
      const { data } = JSON.parse(await timed(poll)) as { data: FileView };
      if (data.status === status) return data.version;
      if (data.status === "failed") throw new Error(JSON.stringify(data.problem));
    }
  }

  // A server that is in use has loaded these.
  await call("/api/v1/payments", sale());
  await call("/files");
  await call("/api/dashboard/queries/files.uploadOptions?input={}");

  const [body, start] = [readFileSync(file), performance.now()];
  const address = `${url}/api/dashboard/files?kind=payments&fileName=sample&partnerId=${partnerId}`;
  const { data } = (await (await fetch(address, { method: "POST", headers, body })).json()) as {
    data: { id: string };
  };
  const fileId = data.id;
  const act = (name: string, input: object): Promise<string> =>
    call(`/files/${fileId}`, [input], { "next-action": actionId(name), "content-type": "text/plain" });
  await waitFor(fileId, "columns");
  await act("chooseColumnsAction", { fileId, choices: {} });
  const version = await waitFor(fileId, "preview");
  const secondsToPreview = (performance.now() - start) / 1000;
  await act("confirmFileAction", { fileId, version });
  await waitFor(fileId, "done");
  return { seconds: (performance.now() - start) / 1000, secondsToPreview, waits };
}

import { jsonResponse } from "@/lib/entry/api/api-route";
import { countLiveWorkers } from "@/lib/entry/worker/heartbeat-job";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { readInstallation } from "@/lib/platform/context/installation";

export const dynamic = "force-dynamic";

/** Paused or without a worker, a server still takes requests safely, so a load balancer should keep it: that is a 200. */
export async function GET(): Promise<Response> {
  const desk = currentDesk();
  try {
    const working = (await countLiveWorkers(desk)) > 0;
    const { restoredAt } = await readInstallation(desk.db.read);
    return jsonResponse({
      status: working && !restoredAt ? "ok" : "degraded",
      database: "ok",
      worker: working ? "ok" : "silent",
      ...(restoredAt && { sending: "paused" }),
    });
  } catch (error) {
    desk.log.error({ err: error }, "The health check cannot read the database");
    return jsonResponse({ status: "unavailable", database: "unavailable", worker: "unknown" }, 503);
  }
}

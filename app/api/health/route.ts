import { jsonResponse } from "@/lib/api/api-route";
import { currentDesk } from "@/lib/desk/current-desk";
import { readInstallation } from "@/lib/desk/installation";
import { countLiveWorkers } from "@/lib/worker/heartbeat-job";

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

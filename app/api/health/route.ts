import { jsonResponse } from "@/lib/api/api-route";
import { currentDesk } from "@/lib/desk/current-desk";
import { countLiveWorkers } from "@/lib/worker/heartbeat-job";

export const dynamic = "force-dynamic";

/** Without a worker a server still takes requests safely, so a load balancer should keep it: that is a 200. */
export async function GET(): Promise<Response> {
  const desk = currentDesk();
  try {
    const working = (await countLiveWorkers(desk)) > 0;
    return jsonResponse({
      status: working ? "ok" : "degraded",
      database: "ok",
      worker: working ? "ok" : "silent",
    });
  } catch (error) {
    desk.log.error({ err: error }, "The health check cannot read the database");
    return jsonResponse({ status: "unavailable", database: "unavailable", worker: "unknown" }, 503);
  }
}

import { jsonResponse } from "@/lib/api/api-route";
import { currentDesk } from "@/lib/desk/current-desk";
import { readInstallation } from "@/lib/desk/installation";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  const desk = currentDesk();
  try {
    await readInstallation(desk.db.read);
    return jsonResponse({ status: "ok" });
  } catch (error) {
    desk.log.error({ err: error }, "The health check cannot read the database");
    return jsonResponse({ status: "unavailable" }, 503);
  }
}

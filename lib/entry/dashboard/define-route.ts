import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import type { Permission } from "@/lib/platform/permissions/permissions";
import { requireVisit, type Visit } from "./current-session";
import { toJson } from "./json";
import { toProblem } from "./to-result";

type Handler<Params> = (request: Request, context: { params: Promise<Params> }) => Promise<Response>;

/**
 * Makes a route handler for signed-in staff, for what an action cannot carry: polled data, uploads, downloads.
 * `run` returns a Response, or data to answer as an Outcome. Our server has already refused other origins.
 */
export function defineRoute<Params = object>(definition: {
  permission: Permission;
  run: (
    desk: Visit["desk"],
    call: { actor: Visit["actor"]; request: Request; params: Params },
  ) => Promise<unknown>;
}): Handler<Params> {
  return async (request, context) => {
    const headers = { "cache-control": "no-store" };
    try {
      const { desk, actor } = await requireVisit(definition.permission);
      const result = await definition.run(desk, { actor, request, params: await context.params });
      return result instanceof Response
        ? result
        : Response.json({ ok: true, data: toJson(result) }, { headers });
    } catch (error) {
      const problem = toProblem(error);
      const status = problem.code === "no_answer" ? 500 : HTTP_STATUS_OF_ERROR[problem.code];
      return Response.json({ ok: false, problem }, { status, headers });
    }
  };
}

import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { runQuery } from "@/lib/entry/dashboard/run-query";

export const GET = defineRoute<{ name: string }>({
  // Each query asks for its own permission too.
  permission: "read",
  run(_, { request, params }) {
    const query = new URL(request.url).searchParams;
    return runQuery(params.name, query.get("input") ?? "{}", query.get("mode") ?? undefined);
  },
});

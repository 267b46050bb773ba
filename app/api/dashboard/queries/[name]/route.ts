import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { runQuery } from "@/lib/entry/dashboard/run-query";

export const GET = defineRoute<{ name: string }>({
  // Each query asks for its own permission too.
  permission: "read",
  run: (_, { request, params }) =>
    runQuery(params.name, new URL(request.url).searchParams.get("input") ?? "{}"),
});

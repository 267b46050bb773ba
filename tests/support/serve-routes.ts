import { readdirSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join, sep } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { NextRequest } from "next/server";
import { onTestFinished } from "vitest";
import { packageRoot } from "@/lib/db/package-root";
import { listen } from "@/lib/entry/server/listen";
import { setCurrentDesk } from "@/lib/platform/context/current-desk";
import type { TestDesk } from "./open-test-desk";

type Handler = (request: Request, context: { params: Promise<object> }) => Promise<Response> | Response;

const APP = join(packageRoot(), "app");

function patternOf(segment: string): string {
  const [, rest, name] = /^\[(\.\.\.)?(\w+)\]$/.exec(segment) ?? [];
  return name ? `(?<${name}>${rest ? ".+" : "[^/]+"})` : segment.replaceAll(".", "\\.");
}

/** Fixed segments come before parameters, and those before catch-alls, as in Next.js. */
const ROUTES = readdirSync(APP, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(`${sep}route.ts`))
  .map((file) => {
    const segments = file
      .split(sep)
      .slice(0, -1)
      .filter((segment) => !segment.startsWith("("));
    const rank = segments
      .map((segment) => Number(segment.startsWith("[")) + Number(segment.startsWith("[.")))
      .join("");
    return { file: join(APP, file), rank, pattern: new RegExp(`^/${segments.map(patternOf).join("/")}/?$`) };
  })
  .sort((a, b) => a.rank.localeCompare(b.rank));

async function answer(request: NextRequest): Promise<Response> {
  const { pathname } = new URL(request.url);
  const route = ROUTES.find(({ pattern }) => pattern.test(pathname));
  if (!route) return new Response(null, { status: 404 });
  const handler = ((await import(route.file)) as Record<string, Handler | undefined>)[request.method];
  const found = Object.entries(route.pattern.exec(pathname)?.groups ?? {});
  const params = Object.fromEntries(found.map(([name, value]) => [name, decodeURIComponent(value)]));
  return handler
    ? handler(request, { params: Promise.resolve(params) })
    : new Response(null, { status: 405 });
}

async function handle(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const { method = "GET", url, headers } = incoming;
  const body = method === "GET" || method === "HEAD" ? null : (Readable.toWeb(incoming) as ReadableStream);
  const init = { method, headers: headers as Record<string, string>, body };
  const target = new URL(`http://${headers.host}${url}`);
  // As Next.js does, which a signature over the query must survive.
  target.search = target.searchParams.toString();
  const response = await answer(new NextRequest(target, init));
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  await pipeline((response.body ?? []) as AsyncIterable<Uint8Array>, outgoing);
}

/**
 * Serves the route handlers of app/ on loopback, with the worker running, until the test ends. It needs no build;
 * the tests in e2e/ go through Next.js itself. Returns the base URL.
 */
export async function serveRoutes({ desk, worker }: TestDesk): Promise<string> {
  setCurrentDesk(desk);
  const server = await listen(() => desk, { port: 0, host: "127.0.0.1" }, handle);
  onTestFinished(() => server.close());
  desk.settings.PUBLIC_URL ??= server.url;
  await worker.start();
  return server.url;
}

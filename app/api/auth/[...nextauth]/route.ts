import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/entry/dashboard/auth-options";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { CLIENT_ADDRESS_HEADER } from "@/lib/platform/http/request-headers";

const MAX_BODY_BYTES = 8192;

type Context = { params: Promise<{ nextauth: string[] }> };

export async function GET(request: NextRequest, context: Context): Promise<Response> {
  const options = authOptions(currentDesk(), request.headers.get(CLIENT_ADDRESS_HEADER) ?? "");
  const response = (await NextAuth(request, context, options)) as Response;
  // next-auth blames the server for a bad callback URL or a GET of a form's address. Real failures are redirects.
  if (response.status === 500) return new Response("This is not a step of signing in.", { status: 400 });
  response.headers.set("cache-control", "no-store");
  return response;
}

/** next-auth reads a body of any size and fails on broken JSON, so it gets only the small forms that we send. */
export async function POST(request: NextRequest, context: Context): Promise<Response> {
  const length = request.headers.get("content-length");
  if (length === null) return new Response("A Content-Length is required.", { status: 411 });
  if (Number(length) > MAX_BODY_BYTES)
    return new Response(`At most ${MAX_BODY_BYTES} bytes.`, { status: 413 });
  if (
    !/^application\/x-www-form-urlencoded(; ?charset=[\w-]+)?$/.test(
      request.headers.get("content-type") ?? "",
    )
  ) {
    return new Response("Send a URL-encoded form.", { status: 415 });
  }
  return GET(request, context);
}

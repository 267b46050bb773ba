import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/dashboard/auth-options";
import { currentDesk } from "@/lib/desk/current-desk";
import { CLIENT_ADDRESS_HEADER } from "@/lib/server/request-headers";

const MAX_BODY_BYTES = 8192;

type Context = { params: Promise<{ nextauth: string[] }> };

export function GET(request: NextRequest, context: Context): Promise<Response> {
  const options = authOptions(currentDesk(), request.headers.get(CLIENT_ADDRESS_HEADER) ?? "");
  return NextAuth(request, context, options) as Promise<Response>;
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

import type { OpenApiDocument, OperationObject } from "./document-types";
import { SECURITY_SCHEMES, type SecurityName } from "./security-schemes";

export interface ListedOperation extends OperationObject {
  method: string;
  /** Null for a webhook, which we send. */
  path: string | null;
}

export function listOperations({ paths, webhooks }: OpenApiDocument): ListedOperation[] {
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
    })),
  );
  return [...routes, ...Object.values(webhooks).map(({ post }) => ({ ...post, method: "POST", path: null }))];
}

/** A route's example as a shell command. What only the reader knows is a variable, such as $SECRET. */
export function curlOf(
  baseUrl: string,
  { method, path, parameters, security, requestBody }: ListedOperation,
): string {
  const given = (place: string): [string, string][] =>
    parameters.flatMap(({ name, in: at, example }) =>
      at === place && example ? [[name, example] as [string, string]] : [],
    );
  const filled = path?.replace(
    /\{(\w+)\}/g,
    (_, name: string) => new Map(given("path")).get(name) ?? `$${name.toUpperCase()}`,
  );
  const query = new URLSearchParams(given("query")).toString();
  const body = requestBody?.content["application/json"]?.example;
  const headers = [
    ...Object.keys(security[0] ?? {}).map((name) => SECURITY_SCHEMES[name as SecurityName].curlHeader),
    ...given("header").map((header) => header.join(": ")),
    ...(body ? ["Content-Type: application/json"] : []),
  ];
  return [
    `curl${method === "GET" ? "" : ` -X ${method}`} "${baseUrl}${filled}${query && `?${query}`}"`,
    ...headers.map((header) => `-H "${header}"`),
    ...(body ? [`-d '${JSON.stringify(body, null, 2).replaceAll("\n", "\n  ")}'`] : []),
  ].join(" \\\n  ");
}

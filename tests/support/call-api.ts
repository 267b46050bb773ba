export interface ApiAnswer {
  status: number;
  headers: Headers;
  body: Record<string, unknown>;
}

export type CallApi = (route: string, body?: unknown, headers?: Record<string, string>) => Promise<ApiAnswer>;

/** A client for our API: `api("POST /api/v1/refunds", body, headers)`. A string body is sent as it is. */
export function apiClient(url: string, secret: string): CallApi {
  return async (route, body, headers) => {
    const [method, path] = route.split(" ");
    const response = await fetch(`${url}${path}`, {
      method,
      headers: { authorization: `Bearer ${secret}`, "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    return {
      status: response.status,
      headers: response.headers,
      body: (await response.json()) as ApiAnswer["body"],
    };
  };
}

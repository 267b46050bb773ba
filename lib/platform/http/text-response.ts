const texts = new WeakMap<Response, string>();

/** A response whose text can be logged without reading its stream, which is dear. */
export function textResponse(text: string, init: ResponseInit): Response {
  const response = new Response(text, init);
  texts.set(response, text);
  return response;
}

export async function textOf(response: Response): Promise<string> {
  return texts.get(response) ?? response.clone().text();
}

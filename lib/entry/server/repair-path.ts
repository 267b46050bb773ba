function readable(segment: string): string {
  try {
    decodeURIComponent(segment);
    return segment;
  } catch {
    return segment.replaceAll("%", "%25");
  }
}

/**
 * Lets a request reach its route, which can refuse it in its own envelope. Next.js answers a percent sign that is no
 * escape with a 500, and a doubled slash, as from a base URL that ends in one, with a redirect.
 */
export function repairPath(target: string): string {
  return target.replace(/^\/[^?]*/, (path) => path.replace(/\/{2,}/g, "/").replace(/[^/]+/g, readable));
}

export const STATUS_PATH = "/status/";

const CUSTOMER_PAGE = new RegExp(`^${STATUS_PATH}[^/?]+/?(\\?|$)`);

/** `target` is a request's path and query. */
export function isCustomerPage(target: string | null | undefined): boolean {
  return CUSTOMER_PAGE.test(target ?? "");
}

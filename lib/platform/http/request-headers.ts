/** Set by our server on every request, whatever the client sent. */
export const REQUEST_ID_HEADER = "x-request-id";
export const CLIENT_ADDRESS_HEADER = "x-client-address";

/** The path and query that was asked for. Our server sets it, because a layout cannot otherwise know it. */
export const PATH_HEADER = "x-refund-desk-path";

/** The ways in which a partner comes in: our API, and the five providers' protocols. */
export const PROTOCOL_NAMES = ["api", "paytalya", "payporter", "iyzico", "paynet", "netahsilat"] as const;

export type ProtocolName = (typeof PROTOCOL_NAMES)[number];

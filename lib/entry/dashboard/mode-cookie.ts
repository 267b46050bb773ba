export const MODE_COOKIE = "refund-desk.mode";

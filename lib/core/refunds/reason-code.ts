export const MAX_REASON_CODE_LENGTH = 40;

/** No digits, so that a partner's "order_1234" is not taken for a kind of reason. */
export const REASON_CODE = new RegExp(`^[a-z][a-z_]{0,${MAX_REASON_CODE_LENGTH - 1}}$`);

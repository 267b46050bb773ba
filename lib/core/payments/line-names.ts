/** The stored name of a discount that was given none. Pages show it in the reader's language. */
export const UNNAMED_DISCOUNT = "Discount";

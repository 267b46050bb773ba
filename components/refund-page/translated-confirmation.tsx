"use client";

// As a client component it takes its language from the nearest provider, not from the request.
export { RefundConfirmation as TranslatedConfirmation } from "./refund-confirmation";

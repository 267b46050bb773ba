/** Stands where personal data was. The trigger "Approval_no_update" knows it too. */
export const ERASED = "[erased]";

import { parseAsString } from "nuqs/server";

export const partnerListParams = { cursor: parseAsString };

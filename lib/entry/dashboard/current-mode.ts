import { cookies, headers } from "next/headers";
import { cache } from "react";
import { type ChosenMode, chooseMode } from "@/lib/features/modes/choose-mode";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";
import { MODE_COOKIE } from "./mode-cookie";

/** The mode of the page that is being rendered. */
export const currentMode = cache(async (): Promise<ChosenMode> => {
  const address = new URL((await headers()).get(PATH_HEADER) ?? "/", "http://here.invalid");
  return chooseMode(currentDesk(), { address, remembered: (await cookies()).get(MODE_COOKIE)?.value });
});

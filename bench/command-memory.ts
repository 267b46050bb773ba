import type { Ended } from "@/tests/support/run-command";

/** As NODE_OPTIONS, makes a command say at its end how much memory it took. */
export const REPORT_MEMORY = `--import=data:text/javascript,${encodeURIComponent(
  'process.on("exit", () => console.error("kilobytes", process.resourceUsage().maxRSS))',
)}`;

export const megabytesOf = ({ stderr }: Ended): number =>
  Number(/^kilobytes (\d+)$/m.exec(stderr)?.[1]) / 1024;

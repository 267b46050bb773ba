import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@/lib/db/package-root";

/** A small, real PNG. */
export const SAMPLE_LOGO = readFileSync(join(packageRoot(), "public", "apple-touch-icon.png"));

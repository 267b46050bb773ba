import type { ReactNode } from "react";
import { PageUnavailable } from "@/components/dashboard/page-problem";

export default function Forbidden(): ReactNode {
  return <PageUnavailable why="forbidden" />;
}

import type { ReactNode } from "react";
import { PageUnavailable } from "@/components/dashboard/page-problem";

export default function NotFound(): ReactNode {
  return <PageUnavailable why="notFound" />;
}

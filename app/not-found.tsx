import type { ReactNode } from "react";
import { PageUnavailable } from "@/components/dashboard/page-problem";

export default function NotFound(): ReactNode {
  return (
    <main className="pt-[15dvh]">
      <PageUnavailable why="notFound" />
    </main>
  );
}

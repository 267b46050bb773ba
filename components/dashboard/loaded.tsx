"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ErrorState } from "@/components/ui/error-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { ProblemError } from "./use-live-query";
import { useProblemText } from "./use-problem-text";

interface LoadedProps<Data> {
  query: UseQueryResult<Data, ProblemError>;
  skeleton?: ReactNode;
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. Data that has arrived stays when a later poll fails. */
export function Loaded<Data>({ query, skeleton = <SkeletonRows />, children }: LoadedProps<Data>): ReactNode {
  const problemText = useProblemText();
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return skeleton;
  return <ErrorState onRetry={() => void query.refetch()}>{problemText(query.error.problem)}</ErrorState>;
}

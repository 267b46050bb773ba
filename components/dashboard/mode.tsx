"use client";

import {
  type DehydratedState,
  HydrationBoundary,
  QueryCache,
  QueryClientProvider,
} from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { createContext, type ReactNode, use, useLayoutEffect, useState } from "react";
import type { Mode } from "@/lib/db/reader-in-mode";
import { MODE_COOKIE } from "@/lib/entry/dashboard/mode-cookie";
import type { ChosenMode } from "@/lib/features/modes/choose-mode";
import { createQueryClient } from "./query-client";
import { remember } from "./remember";
import { ProblemError } from "./use-live-query";

const ModeContext = createContext<readonly [Mode, (mode: Mode) => void] | null>(null);

function useModeState(): readonly [Mode, (mode: Mode) => void] {
  const state = use(ModeContext);
  if (!state) throw new Error("useMode needs the dashboard's layout round it");
  return state;
}

/** Whether this tab shows live or test data. */
export function useMode(): Mode {
  return useModeState()[0];
}

function Queries({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const [client] = useState(() => {
    // The open record has turned out to be of the other mode. Rendered again, its page takes the tab there.
    const onError = (error: Error): void => {
      if (error instanceof ProblemError && error.problem.data.mode) router.refresh();
    };
    return createQueryClient(new QueryCache({ onError }));
  });
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

/** A tab keeps its mode, whatever other tabs choose. When it changes, all that was loaded or selected is dropped. */
export function ModeProvider({ first, children }: { first: Mode; children: ReactNode }): ReactNode {
  const state = useState(first);
  const [mode] = state;
  return (
    <ModeContext value={state}>
      {/* fetchQuery reads the attribute. */}
      <div key={mode} data-mode={mode} className="group/frame">
        <Queries>{children}</Queries>
      </div>
    </ModeContext>
  );
}

interface PrefetchedProps extends ChosenMode {
  state: DehydratedState;
  children: ReactNode;
}

/** Takes the tab to the mode of a page that has only one, and uses the server's data only if it is of the tab's mode. */
export function Prefetched({ mode, isFixed, isNew, state, children }: PrefetchedProps): ReactNode {
  const [shown, show] = useModeState();
  const mustChange = isFixed && mode !== shown;
  useLayoutEffect(() => {
    if (isNew) remember(MODE_COOKIE, mode);
    if (mustChange) show(mode);
  }, [isNew, mustChange, mode, show]);
  if (mustChange) return null;
  return <HydrationBoundary state={mode === shown ? state : null}>{children}</HydrationBoundary>;
}

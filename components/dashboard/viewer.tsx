"use client";

import { createContext, type ReactNode, use, useEffect } from "react";
import { useRouter } from "next/navigation";
import { ServerTime } from "@/components/ui/date-time";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { can, type Permission } from "@/lib/platform/permissions/permissions";
import { useLiveQuery } from "./use-live-query";
import { useTitleCount } from "./use-title-count";

/** A hidden tab goes on asking, for the count in its title. */
const STATUS_POLLS = { pollMs: 5000, hiddenPollMs: 30_000 };

const ViewerContext = createContext<UserActor | null>(null);

export function useStatus(): ReturnType<typeof useLiveQuery<"navigation.status">> {
  return useLiveQuery("navigation.status", {}, { pollMs: false });
}

/** A single shop is not shown that it is a partner. */
export function useIsOneShop(): boolean {
  return useStatus().data?.isOneShop ?? false;
}

/** The signed-in user. */
export function useViewer(): UserActor {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error("useViewer needs the dashboard's layout round it");
  return viewer;
}

/** Whether to offer something. The server checks again. */
export function useCan(permission: Permission): boolean {
  return can(useViewer(), permission);
}

export function ViewerProvider({
  actor,
  now,
  children,
}: {
  actor: UserActor;
  now: string;
  children: ReactNode;
}): ReactNode {
  const router = useRouter();
  const { data } = useLiveQuery("navigation.status", {}, STATUS_POLLS);
  // Real work goes before test data, also in test mode.
  const waiting = data?.liveCounts ?? data?.counts;
  useTitleCount(waiting ? waiting.approvals + waiting.attention : 0);
  const latest = data?.actor ?? actor;
  useEffect(() => {
    // Someone else signed in from another tab: nothing that this tab remembers is theirs.
    if (latest.id !== actor.id) window.location.reload();
    else if (latest.role !== actor.role) router.refresh();
  }, [latest.id, latest.role, actor.id, actor.role, router]);
  return (
    <ViewerContext value={actor}>
      <ServerTime value={data?.now ?? now}>{children}</ServerTime>
    </ViewerContext>
  );
}

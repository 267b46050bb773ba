"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useViewer } from "@/components/dashboard/viewer";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { InviteDialog } from "./invite-dialog";
import { TwoStepPolicy } from "./two-step-policy";
import { UserActions } from "./user-actions";

const POLL_MS = 10_000;
const TONE_OF_STATUS = {
  active: "success",
  invited: "info",
  invitation_expired: "warning",
  deactivated: "neutral",
} as const;

function StatusBadge({ status }: { status: keyof typeof TONE_OF_STATUS }): ReactNode {
  const t = useTranslations("users.status");
  return <Badge tone={TONE_OF_STATUS[status]}>{t(status)}</Badge>;
}

function UserTable({ users }: { users: QueryData<"users.list">["data"] }): ReactNode {
  const t = useTranslations();
  const viewer = useViewer();
  return (
    <Table label={t("common.nav.users")}>
      <thead>
        <tr>
          <Th>{t("users.user")}</Th>
          <Th hideBelow="sm">{t("users.role")}</Th>
          <Th hideBelow="sm">{t("common.status")}</Th>
          <Th hideBelow="md">{t("auth.twoStep.title")}</Th>
          <Th hideBelow="md">{t("users.lastSignIn")}</Th>
          <Th className="w-0">
            <span className="sr-only">{t("common.actions")}</span>
          </Th>
        </tr>
      </thead>
      <tbody>
        {users.map((user) => (
          <Tr key={user.id}>
            <Td className="wrap-anywhere">
              <span className="font-medium">{user.name}</span>{" "}
              {user.id === viewer.id && <Badge>{t("users.you")}</Badge>}
              <span className="block text-muted">{user.email}</span>
              {user.isUnreachable && (
                <span className="block text-[13px] text-danger">{t("users.unreachable")}</span>
              )}
              <span className="mt-0.5 flex items-center gap-2 sm:hidden">
                {t(`common.role.${user.role}`)}
                <StatusBadge status={user.status} />
              </span>
            </Td>
            <Td hideBelow="sm">{t(`common.role.${user.role}`)}</Td>
            <Td hideBelow="sm">
              <StatusBadge status={user.status} />
            </Td>
            <Td hideBelow="md" className={user.twoStep ? "" : "text-muted"}>
              {t(user.twoStep ? "auth.twoStep.on" : "auth.twoStep.off")}
            </Td>
            <Td hideBelow="md" className="text-muted">
              {user.lastSignInAt ? <RelativeTime value={user.lastSignInAt} /> : t("users.never")}
            </Td>
            <Td>
              <UserActions user={user} />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function Users(): ReactNode {
  const t = useTranslations();
  const [cursor, setCursor] = useState<string | null>(null);
  const [inviting, setInviting] = useState(false);
  const query = useLiveQuery("users.list", { cursor }, { pollMs: POLL_MS, keepPrevious: true });
  return (
    <>
      <PageHeader
        title={t("common.nav.users")}
        description={t("users.description")}
        actions={
          <Button variant="primary" onClick={() => setInviting(true)}>
            <Plus aria-hidden />
            {t("users.invite")}
          </Button>
        }
      />
      <Loaded query={query}>
        {(page) => (
          <div className="flex flex-col gap-4">
            <Card flush>
              <UserTable users={page.data} />
              <Pager cursor={cursor} nextCursor={page.nextCursor} onChange={setCursor} />
            </Card>
            <TwoStepPolicy required={page.twoStepRequired} />
          </div>
        )}
      </Loaded>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useAction } from "@/components/dashboard/use-action";
import { useStatus, useViewer } from "@/components/dashboard/viewer";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Menu, MenuItem } from "@/components/ui/menu";
import {
  changeRoleAction,
  issuePasswordLinkAction,
  resetTwoStepAction,
  setUserActiveAction,
} from "@/lib/entry/dashboard/actions/users";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { DeliveryChoice } from "./delivery-choice";
import { LinkDialog, type NewLink } from "./link-dialog";
import { RoleChoice } from "./role-choice";

type User = QueryData<"users.list">["data"][number];
type Task = "role" | "newLink" | "resetPassword" | "resetTwoStep" | "deactivate" | "reactivate";

function TaskDialog({ task, user, onClose }: { task: Task; user: User; onClose: () => void }): ReactNode {
  const t = useTranslations("users.task");
  const { id: userId, name } = user;
  const [role, setRole] = useState(user.role);
  const [link, setLink] = useState<NewLink | null>(null);
  const delivery = useTranslations("users.delivery");
  const offersMail = useStatus().data?.canMail === true && (task === "newLink" || task === "resetPassword");
  const [wantsMail, setWantsMail] = useState(true);
  const byMail = offersMail && wantsMail;
  const closeWhenDone = { success: t("done", { name }), onSuccess: onClose };
  const changeRole = useAction(changeRoleAction, closeWhenDone);
  const setActive = useAction(setUserActiveAction, closeWhenDone);
  const resetTwoStep = useAction(resetTwoStepAction, closeWhenDone);
  const issueLink = useAction(issuePasswordLinkAction, {
    onSuccess(issued) {
      if (issued) return setLink({ ...issued, name });
      toast.success(delivery("mailed", { email: user.email }));
      onClose();
    },
  });
  const actions = [changeRole, setActive, resetTwoStep, issueLink];
  const run: Record<Task, () => void> = {
    role: () => changeRole.run({ userId, role }),
    newLink: () => issueLink.run({ userId, byMail }),
    resetPassword: () => issueLink.run({ userId, byMail }),
    resetTwoStep: () => resetTwoStep.run({ userId }),
    deactivate: () => setActive.run({ userId, active: false }),
    reactivate: () => setActive.run({ userId, active: true }),
  };

  if (link) return <LinkDialog link={link} onClose={onClose} />;
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t(`${task}.label`)}
      description={t(`${task}.text`, { name })}
      confirmLabel={byMail ? delivery("send") : t(`${task}.confirm`)}
      danger={task === "deactivate" || task === "resetTwoStep"}
      onConfirm={run[task]}
      pending={actions.some(({ pending }) => pending)}
      error={actions.find(({ error }) => error)?.error}
    >
      {task === "role" && <RoleChoice value={role} onChange={setRole} />}
      {offersMail && <DeliveryChoice byMail={byMail} onChange={setWantsMail} />}
    </ConfirmDialog>
  );
}

function tasksFor({ status, twoStep }: User, isViewer: boolean): Task[] {
  if (status === "deactivated") return ["reactivate"];
  const link = status === "active" ? "resetPassword" : "newLink";
  return twoStep && !isViewer ? ["role", link, "resetTwoStep", "deactivate"] : ["role", link, "deactivate"];
}

export function UserActions({ user }: { user: User }): ReactNode {
  const t = useTranslations("users");
  const [task, setTask] = useState<Task | null>(null);
  return (
    <>
      <Menu label={t("actionsFor", { name: user.name })}>
        {tasksFor(user, useViewer().id === user.id).map((choice) => (
          <MenuItem key={choice} danger={choice === "deactivate"} onSelect={() => setTask(choice)}>
            {t(`task.${choice}.label`)}
          </MenuItem>
        ))}
      </Menu>
      {task && <TaskDialog task={task} user={user} onClose={() => setTask(null)} />}
    </>
  );
}

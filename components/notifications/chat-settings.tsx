"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { LANGUAGE_NAMES } from "@/components/dashboard/preferences";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useDateTime } from "@/components/ui/date-time";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input, Select } from "@/components/ui/input";
import { PageHeader } from "@/components/ui/page-header";
import {
  removeChatAction,
  saveChatAction,
  testChatAction,
} from "@/lib/entry/dashboard/actions/notifications";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { LOCALES } from "@/lib/features/i18n/locale";

type Chat = NonNullable<QueryData<"settings.chat">["chat"]>;

function LastTry({ lastTry }: Pick<Chat, "lastTry">): ReactNode {
  const t = useTranslations();
  const dateTime = useDateTime();
  if (!lastTry) return <p className="text-muted">{t("notifications.chat.untried")}</p>;
  const { outcome, responseStatus, errorCode } = lastTry;
  const time = dateTime(lastTry.triedAt);
  if (outcome === "accepted")
    return <Alert tone="success">{t("notifications.chat.accepted", { time })}</Alert>;
  return (
    <Alert tone="danger" title={t("notifications.chat.failed", { time })}>
      <p>
        {t(`webhooks.log.outcome.${outcome}`, { status: String(responseStatus) })}
        {errorCode && ` (${errorCode})`}
      </p>
      <p>{t("notifications.chat.retries")}</p>
    </Alert>
  );
}

function Connection({ chat }: { chat: Chat }): ReactNode {
  const t = useTranslations("notifications.chat");
  const [removing, setRemoving] = useState(false);
  const test = useAction(testChatAction, { toastProblem: true });
  const remove = useAction(removeChatAction, { success: t("removed") });
  return (
    <Card
      title={t("connected")}
      actions={
        <>
          <Button pending={test.pending} onClick={() => test.run({})}>
            {t("test")}
          </Button>
          <Button onClick={() => setRemoving(true)}>{t("remove")}</Button>
        </>
      }
    >
      <LastTry lastTry={chat.lastTry} />
      <ConfirmDialog
        danger
        open={removing}
        onClose={() => setRemoving(false)}
        title={t("removeTitle")}
        description={t("removeText")}
        confirmLabel={t("remove")}
        onConfirm={() => remove.run({})}
        pending={remove.pending}
        error={remove.error}
      />
    </Card>
  );
}

function ChatForm({ chat }: { chat: Chat | null }): ReactNode {
  const t = useTranslations("notifications.chat");
  const common = useTranslations("common");
  const locale = useLocale();
  const [url, setUrl] = useState("");
  const [language, setLanguage] = useState(chat?.language ?? locale);
  const save = useAction(saveChatAction, {
    fields: ["url"],
    success: common("saved"),
    onSuccess: () => setUrl(""),
  });
  return (
    <Form onSubmit={() => save.run({ url: url.trim() || undefined, language })}>
      <Field label={t("url")} hint={t(chat ? "urlKept" : "urlHint")} error={save.fieldError("url")}>
        <Input
          type="url"
          autoComplete="off"
          spellCheck={false}
          value={url}
          onChange={(event) => setUrl(event.target.value)}
        />
      </Field>
      <Field label={t("language")}>
        <Select
          value={language}
          onChange={({ target }) => setLanguage(LOCALES.find((one) => one === target.value) ?? language)}
        >
          {LOCALES.map((one) => (
            <option key={one} value={one} lang={one}>
              {LANGUAGE_NAMES[one]}
            </option>
          ))}
        </Select>
      </Field>
      {save.error && <Alert tone="danger">{save.error}</Alert>}
      <DialogActions>
        <Button type="submit" variant="primary" pending={save.pending}>
          {chat ? common("save") : t("connect")}
        </Button>
      </DialogActions>
    </Form>
  );
}

export function ChatSettings(): ReactNode {
  const t = useTranslations();
  return (
    <div className="max-w-2xl">
      <PageHeader title={t("common.nav.chat")} description={t("notifications.chat.description")} />
      <Loaded query={useLiveQuery("settings.chat", {})}>
        {({ chat }) => (
          <div className="flex flex-col gap-4">
            {chat && <Connection chat={chat} />}
            <Card>
              <ChatForm chat={chat} />
            </Card>
          </div>
        )}
      </Loaded>
    </div>
  );
}

"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { PageHeader } from "@/components/ui/page-header";
import { CopyField } from "@/components/ui/shown-once";
import { sendTestMailAction } from "@/lib/entry/dashboard/actions/mail";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { MailAnswer } from "./mail-answer";
import { MailLog } from "./mail-log";

type SetUp = QueryData<"mail.setUp">;

const TEST_POLL_MS = 1000;
const SAMPLE_SETTINGS = `SMTP_URL=smtp://user:password@mail.example.com:587
MAIL_FROM=refunds@example.com
PUBLIC_URL=https://refunds.example.com`;

function TestResult({ mailId }: { mailId: string }): ReactNode {
  const t = useTranslations("mail.test");
  const { data } = useLiveQuery("mail.one", { mailId }, { pollMs: false });
  const isOut = !data || data.status === "pending";
  useLiveQuery("mail.one", { mailId }, { pollMs: TEST_POLL_MS, enabled: isOut });
  if (isOut) return <Alert>{t("waiting")}</Alert>;
  const isSent = data.status === "sent";
  return (
    <Alert tone={isSent ? "success" : "danger"} title={t(isSent ? "sent" : "failed")}>
      {isSent && <p>{t("sentText", { email: data.recipient })}</p>}
      <MailAnswer problem={data.problem} answer={data.answer} />
    </Alert>
  );
}

function ServerCard({
  server,
  waiting,
}: {
  server: NonNullable<SetUp["server"]>;
  waiting: number;
}): ReactNode {
  const t = useTranslations("mail");
  const [mailId, setMailId] = useState<string | null>(null);
  const test = useAction(sendTestMailAction, {
    toastProblem: true,
    onSuccess: (queued) => setMailId(queued.mailId),
  });
  const button = (
    <Button pending={test.pending} onClick={() => test.run({})}>
      {t("test.send")}
    </Button>
  );
  return (
    <Card title={t("on.title")} description={t("on.text")} actions={button}>
      <div className="flex flex-col gap-4">
        <DescriptionList>
          <Description term={t("on.server")}>{`${server.host}:${server.port}`}</Description>
          <Description term={t("on.encryption")}>{t(`on.tls.${server.tls}`)}</Description>
          <Description term={t("on.from")}>{server.from}</Description>
          <Description term={t("on.links")}>{server.links}</Description>
          <Description term={t("on.waiting")}>{t("on.count", { count: waiting })}</Description>
        </DescriptionList>
        {mailId && <TestResult mailId={mailId} />}
      </div>
    </Card>
  );
}

function SetUpCard({ isDemo }: { isDemo: boolean }): ReactNode {
  const t = useTranslations("mail");
  return (
    <Card
      title={t(isDemo ? "demo.sendsNone" : "off.title")}
      description={t(isDemo ? "demo.text" : "off.text")}
      actions={isDemo && <ButtonLink href="/mailbox">{t("demo.title")}</ButtonLink>}
    >
      <div className="flex flex-col gap-3">
        <p>{t("off.how")}</p>
        <CopyField label={t("off.sample")} value={SAMPLE_SETTINGS} />
        <p className="text-[13px] text-muted">{t("off.hint")}</p>
      </div>
    </Card>
  );
}

export function MailSettings(): ReactNode {
  const t = useTranslations();
  const format = useDateTime();
  return (
    <>
      <PageHeader title={t("common.nav.mail")} description={t("mail.description")} />
      <div className="flex flex-col gap-5">
        <Loaded query={useLiveQuery("mail.setUp", {})}>
          {({ server, waiting, stuck, isDemo }) => (
            <>
              {stuck && (
                <Alert tone="warning" title={t("mail.stuck.since", { time: format(stuck.queuedAt) })}>
                  {!stuck.problem && <p>{t("mail.stuck.untried")}</p>}
                  <MailAnswer problem={stuck.problem} answer={stuck.answer} />
                </Alert>
              )}
              {server ? <ServerCard server={server} waiting={waiting} /> : <SetUpCard isDemo={isDemo} />}
            </>
          )}
        </Loaded>
        <MailLog />
      </div>
    </>
  );
}

"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { fetchOutcome } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { DateInput } from "@/components/ui/date-input";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Select } from "@/components/ui/input";
import type { Outcome } from "@/lib/base/errors/problem";
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from "@/lib/base/spreadsheets/limits";
import type { FileKind } from "@/lib/db/models";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { FilePicker } from "./file-picker";
import { useFileProblemText } from "./file-view";

const FIELDS = ["partnerId", "providerAccountId", "periodFrom", "periodTo"];

function send({
  file,
  query,
}: {
  file: File;
  query: Record<string, string>;
}): Promise<Outcome<{ id: string }>> {
  const parameters = new URLSearchParams({ ...query, fileName: file.name });
  const headers = { "content-type": "application/octet-stream" };
  return fetchOutcome(`/api/dashboard/files?${parameters.toString()}`, {
    method: "POST",
    headers,
    body: file,
  });
}

export function UploadForm({
  kind,
  options,
}: {
  kind: FileKind;
  options: QueryData<"files.uploadOptions">;
}): ReactNode {
  const t = useTranslations("files");
  const describe = useFileProblemText();
  const router = useRouter();
  const [file, setFile] = useState<File | null>(null);
  const [mistake, setMistake] = useState<"pickFirst" | "chooseOne" | "chooseAccount" | "tooLarge" | null>(
    null,
  );
  const [onlyPartner, otherPartner] = options.partners;
  const [partnerId, setPartnerId] = useState(otherPartner ? "" : onlyPartner?.id);
  const [isLeaving, setLeaving] = useState(false);
  const upload = useAction(send, {
    fields: FIELDS,
    refetch: false,
    onSuccess({ id }) {
      setLeaving(true);
      router.push(`/files/${id}`);
    },
  });
  const subject = kind === "statement" ? "providerAccountId" : "partnerId";
  const subjects = kind === "statement" ? options.accounts : options.partners;
  const asksSubject = kind === "statement" || otherPartner !== undefined;

  const grants = options.partners.find(({ id }) => id === partnerId)?.grants ?? [];
  const accounts = options.accounts.filter(({ id }) =>
    grants.some((grant) => grant.providerAccountId === id),
  );

  function submit(field: (name: string) => string): void {
    upload.reset();
    if (kind !== "refunds" && !field(subject)) return setMistake("chooseOne");
    if (kind === "payments" && !field("providerAccountId")) return setMistake("chooseAccount");
    if (!file) return setMistake("pickFirst");
    if (file.size > MAX_FILE_BYTES) return setMistake("tooLarge");
    setMistake(null);
    const given = FIELDS.filter((name) => field(name)).map((name) => [name, field(name)] as const);
    upload.run({ file, query: { kind, ...Object.fromEntries(given) } });
  }

  return (
    <Form onSubmit={submit}>
      <p className="text-muted">{t(`upload.about.${kind}`)}</p>
      {!asksSubject && onlyPartner && <input type="hidden" name="partnerId" value={onlyPartner.id} />}
      <div className="grid items-start gap-4 empty:hidden sm:grid-cols-3">
        {asksSubject && (
          <Field
            label={t(kind === "statement" ? "upload.account" : "upload.partner")}
            error={mistake === "chooseOne" ? t("upload.chooseOne") : upload.fieldError(subject)}
          >
            <Select
              name={subject}
              onChange={(event) => {
                setPartnerId(event.target.value);
                setMistake(null);
              }}
              defaultValue={kind !== "refunds" && subjects.length === 1 ? subjects[0]?.id : ""}
            >
              <option value="">{t(kind === "refunds" ? "upload.anyPartner" : "upload.choose")}</option>
              {subjects.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        )}
        {kind === "payments" && (
          <Field
            label={t("upload.account")}
            hint={t("upload.accountHint")}
            error={
              mistake === "chooseAccount" ? t("upload.chooseOne") : upload.fieldError("providerAccountId")
            }
          >
            <Select
              key={partnerId}
              name="providerAccountId"
              onChange={() => setMistake(null)}
              defaultValue={accounts.length === 1 ? accounts[0]?.id : ""}
            >
              <option value="">{t("upload.choose")}</option>
              {accounts.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        )}
        {kind === "statement" && (
          <>
            <Field label={t("upload.from")} error={upload.fieldError("periodFrom")}>
              <DateInput name="periodFrom" defaultValue={`${options.today.slice(0, 8)}01`} />
            </Field>
            <Field label={t("upload.to")} error={upload.fieldError("periodTo")}>
              <DateInput name="periodTo" defaultValue={options.today} />
            </Field>
          </>
        )}
      </div>
      <FilePicker file={file} onChange={setFile} />
      {mistake === "pickFirst" && !file && <Alert tone="danger">{t("upload.pickFirst")}</Alert>}
      {mistake === "tooLarge" && (
        <Alert tone="danger">{t("problems.too_large", { limit: MAX_FILE_MEGABYTES })}</Alert>
      )}
      {upload.problem && upload.error && <Alert tone="danger">{describe(upload.problem)}</Alert>}
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="flex gap-3 text-muted">
          {t("upload.template")}
          {(["xlsx", "csv"] as const).map((format) => (
            <a key={format} download className="link" href={`/api/dashboard/templates/${kind}.${format}`}>
              {t(`export.${format}`)}
            </a>
          ))}
        </p>
        <Button type="submit" variant="primary" pending={upload.pending || isLeaving}>
          {t("upload.submit")}
        </Button>
      </div>
    </Form>
  );
}

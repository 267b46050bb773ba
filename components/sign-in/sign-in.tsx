"use client";

import { ChevronRight } from "lucide-react";
import { signIn } from "next-auth/react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Link } from "@/components/ui/link";
import { Spinner } from "@/components/ui/spinner";
import { Step } from "./step";
import { type SignInFailure, submitCredentials } from "./submit-credentials";

/** In the order in which a visitor is likely to want them. */
const DEMO_ROLES = ["finance", "support", "admin", "viewer"] as const;

type Failure = SignInFailure | "notInvited" | "oidcFailed";

interface SignInProps {
  next: string;
  demo: boolean;
  oidc: boolean;
  canMail: boolean;
  noUsers: boolean;
  failure: Failure | null;
}

export function SignIn({ next, demo, oidc, canMail, noUsers, ...props }: SignInProps): ReactNode {
  const t = useTranslations();
  const [failure, setFailure] = useState(props.failure);
  const [pending, setPending] = useState<string | null>(null);

  async function enter(choice: string, ...credentials: Parameters<typeof submitCredentials>): Promise<void> {
    if (pending) return;
    setPending(choice);
    setFailure(null);
    const failed = await submitCredentials(...credentials);
    if (!failed) return window.location.replace(next);
    setFailure(failed);
    setPending(null);
  }

  const alert = failure && <Alert tone="danger">{t(`auth.failure.${failure}`)}</Alert>;
  const form = (
    <Form
      onSubmit={(field) =>
        enter("password", "password", { email: field("email"), password: field("password") })
      }
    >
      <Field label={t("auth.email")}>
        <Input name="email" type="email" autoComplete="username" autoFocus={!demo} />
      </Field>
      <Field label={t("auth.password")}>
        <Input name="password" type="password" autoComplete="current-password" />
      </Field>
      {!demo && alert}
      <Button type="submit" variant="primary" size="lg" pending={pending === "password"}>
        {t("auth.signIn")}
      </Button>
      {oidc && (
        <Button size="lg" onClick={() => void signIn("oidc", { callbackUrl: next })}>
          {t("auth.singleSignOn")}
        </Button>
      )}
      {canMail ? (
        <Link href="/forgot-password" className="w-fit link py-0.5 text-[13px]">
          {t("auth.reset.title")}
        </Link>
      ) : (
        <p className="text-xs text-muted">{t("auth.forgot")}</p>
      )}
    </Form>
  );

  if (!demo) {
    return (
      <Step title={t("auth.signIn")}>
        {noUsers && <Alert>{t("auth.noUsers")}</Alert>}
        {form}
      </Step>
    );
  }
  return (
    <Step title={t("auth.demo.title")} text={t("auth.demo.text")}>
      <div className="divide-y overflow-hidden rounded-lg border">
        {DEMO_ROLES.map((role) => (
          <button
            key={role}
            type="button"
            className="flex w-full items-center gap-3 px-3.5 py-2.5 text-left -outline-offset-2 hover:bg-subtle"
            onClick={() => void enter(role, "demo", { role })}
          >
            <span className="flex-1">
              <span className="block font-medium">
                {t("auth.demo.as", { role: t(`common.role.${role}`) })}
              </span>{" "}
              <span className="block text-[13px] text-muted">{t(`users.roleHint.${role}`)}</span>
            </span>
            {pending === role ? <Spinner /> : <ChevronRight aria-hidden className="size-4 text-muted" />}
          </button>
        ))}
      </div>
      {alert}
      <details>
        <summary className="w-fit rounded py-0.5 text-[13px] text-muted">
          {t("auth.demo.withPassword")}
        </summary>
        <div className="pt-4">{form}</div>
      </details>
    </Step>
  );
}

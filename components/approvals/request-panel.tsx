"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import type { ProblemError } from "@/components/dashboard/use-live-query";
import { SidePanel } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import type { Row } from "./queue-row";
import { RequestDetails } from "./request-details";
import type { Request } from "./use-request";

const BODY_ID = "request-details";
const SCROLL_PX = 240;

/** Scrolls what does not fit, for someone who has no hand on the mouse. */
export function scrollPanel(direction: 1 | -1): void {
  const body = document.getElementById(BODY_ID);
  // Until the page has scrolled a little, the panel's end is below the window.
  if (direction === 1) body?.scrollIntoView({ block: "nearest" });
  body?.scrollBy({ top: direction * SCROLL_PX });
}

interface RequestPanelProps {
  number: string;
  /** What the list knows already, to draw the heading at once. */
  request: Row | undefined;
  details: UseQueryResult<Request, ProblemError>;
  buttons: ReactNode;
  /** Given on a narrow screen, where the panel covers the list. */
  onClose?: () => void;
}

export function RequestPanel({ number, request, details, buttons, onClose }: RequestPanelProps): ReactNode {
  const t = useTranslations("approvals.panel");
  const title = request ? (
    <span className="flex flex-wrap items-center gap-x-2">
      <Money
        amount={request.amount}
        currency={request.currency}
        className="text-xl font-semibold tracking-tight"
      />
    </span>
  ) : (
    number
  );
  const subtitle = request && (
    <>
      <Link href={`/refunds/${request.number}`} className="link">
        {request.number}
      </Link>
      {request.customerName && ` · ${request.customerName}`}
    </>
  );
  const body = <Loaded query={details}>{(data) => <RequestDetails request={data} />}</Loaded>;

  if (onClose) {
    return (
      <SidePanel open onClose={onClose} title={title} description={subtitle} footer={buttons}>
        <div data-request key={number}>
          {body}
        </div>
      </SidePanel>
    );
  }
  return (
    <section
      aria-label={t("label", { number: request?.number ?? number })}
      className="sticky top-17 flex max-h-[calc(100dvh-5.25rem)] flex-col rounded-xl border bg-surface shadow-card max-xl:hidden"
    >
      <div className="border-b px-4 pt-3 pb-3.5">
        <h2>{title}</h2>
        <p className="mb-3 truncate text-muted">{subtitle}</p>
        {buttons}
      </div>
      <div key={number} id={BODY_ID} tabIndex={0} className="overflow-y-auto p-4 pt-3 -outline-offset-2">
        {body}
      </div>
    </section>
  );
}

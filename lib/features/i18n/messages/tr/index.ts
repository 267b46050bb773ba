import accounts from "./accounts.json" with { type: "json" };
import apiDocs from "./apiDocs.json" with { type: "json" };
import approvals from "./approvals.json" with { type: "json" };
import attachments from "./attachments.json" with { type: "json" };
import attention from "./attention.json" with { type: "json" };
import audit from "./audit.json" with { type: "json" };
import auth from "./auth.json" with { type: "json" };
import common from "./common.json" with { type: "json" };
import customers from "./customers.json" with { type: "json" };
import errors from "./errors.json" with { type: "json" };
import files from "./files.json" with { type: "json" };
import firstRun from "./firstRun.json" with { type: "json" };
import ibans from "./ibans.json" with { type: "json" };
import mail from "./mail.json" with { type: "json" };
import monthEnd from "./monthEnd.json" with { type: "json" };
import notifications from "./notifications.json" with { type: "json" };
import overview from "./overview.json" with { type: "json" };
import partners from "./partners.json" with { type: "json" };
import payments from "./payments.json" with { type: "json" };
import payouts from "./payouts.json" with { type: "json" };
import personalData from "./personalData.json" with { type: "json" };
import refunds from "./refunds.json" with { type: "json" };
import requests from "./requests.json" with { type: "json" };
import results from "./results.json" with { type: "json" };
import rules from "./rules.json" with { type: "json" };
import search from "./search.json" with { type: "json" };
import settings from "./settings.json" with { type: "json" };
import sync from "./sync.json" with { type: "json" };
import users from "./users.json" with { type: "json" };
import webhooks from "./webhooks.json" with { type: "json" };

export const tr = {
  accounts,
  apiDocs,
  approvals,
  attachments,
  attention,
  audit,
  auth,
  common,
  customers,
  errors,
  files,
  firstRun,
  ibans,
  mail,
  monthEnd,
  notifications,
  overview,
  partners,
  payments,
  payouts,
  personalData,
  refunds,
  requests,
  results,
  rules,
  search,
  settings,
  sync,
  users,
  webhooks,
};

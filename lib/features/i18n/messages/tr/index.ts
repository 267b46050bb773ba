import accounts from "./accounts.json";
import apiDocs from "./apiDocs.json";
import approvals from "./approvals.json";
import attachments from "./attachments.json";
import attention from "./attention.json";
import audit from "./audit.json";
import auth from "./auth.json";
import common from "./common.json";
import errors from "./errors.json";
import files from "./files.json";
import firstRun from "./firstRun.json";
import mail from "./mail.json";
import overview from "./overview.json";
import partners from "./partners.json";
import payments from "./payments.json";
import refunds from "./refunds.json";
import requests from "./requests.json";
import rules from "./rules.json";
import search from "./search.json";
import settings from "./settings.json";
import sync from "./sync.json";
import users from "./users.json";
import webhooks from "./webhooks.json";

export const tr = {
  accounts,
  apiDocs,
  approvals,
  attachments,
  attention,
  audit,
  auth,
  common,
  errors,
  files,
  firstRun,
  mail,
  overview,
  partners,
  payments,
  refunds,
  requests,
  rules,
  search,
  settings,
  sync,
  users,
  webhooks,
};

/** @type {import("next").NextConfig} */
export default {
  agentRules: false,
  poweredByHeader: false,
  // Lets a page answer 403 with `forbidden()`.
  experimental: { authInterrupts: true },
  // Payment clients do not follow a redirect of a POST, and some end their paths with a slash.
  skipTrailingSlashRedirect: true,
  // `npm run check` runs the type check; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // The alias is all that next-intl's plugin would add, and the plugin loads a compiler at every start.
  turbopack: { resolveAlias: { "next-intl/config": "./lib/i18n/request.ts" } },
};

import type { NextConfig } from "next";

export default {
  agentRules: false,
  poweredByHeader: false,
  // In development, the pages' polling would push every other line out of the terminal.
  logging: { incomingRequests: { ignore: [/^\/api\/dashboard\/queries\//] } },
  experimental: {
    // Lets a page answer 403 with `forbidden()`.
    authInterrupts: true,
    // The first asks another host about upgrades. The second adds an endpoint to the development server.
    agentUpgrade: false,
    mcpServer: false,
  },
  // Payment clients do not follow a redirect of a POST, and some end their paths with a slash.
  skipTrailingSlashRedirect: true,
  // `npm run check` runs the type check; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // The alias is all that next-intl's plugin would add, and the plugin loads a compiler at every start.
  turbopack: { resolveAlias: { "next-intl/config": "./lib/features/i18n/request.ts" } },
} satisfies NextConfig;

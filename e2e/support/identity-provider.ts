import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { listenOnLoopback } from "@/tests/support/listen-on-loopback";

const CLIENT = { client_id: "refund-desk", client_secret: "sample-client-secret" };

export interface Identity {
  sub: string;
  email: string;
  email_verified?: boolean;
}

/** A real OpenID provider on loopback. In place of a login form, it signs in whoever `identity` names, or refuses. */
export async function startIdentityProvider(appUrl: string) {
  const server = createServer();
  const port = await listenOnLoopback(server);
  // Another host name than the app's, so that the way back is cross-site, as it is in earnest.
  const issuer = `http://localhost:${port}`;
  const state: { identity: Identity | null } = { identity: null };
  const provider = new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [`${appUrl}/api/auth/callback/oidc`] }],
    claims: { openid: ["sub"], email: ["email", "email_verified"] },
    jwks: {
      keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })],
    },
    cookies: { keys: ["sample-cookie-key"] },
    features: { devInteractions: { enabled: false } },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, accountId) => ({ accountId, claims: () => state.identity }),
  });

  async function decide() {
    if (!state.identity) return { error: "access_denied" };
    const grant = new provider.Grant({ accountId: state.identity.sub, clientId: CLIENT.client_id });
    grant.addOIDCScope("openid email");
    return { login: { accountId: state.identity.sub }, consent: { grantId: await grant.save() } };
  }

  const handle = provider.callback();
  server.on("request", async (request, response) =>
    request.url?.startsWith("/interaction/")
      ? provider.interactionFinished(request, response, await decide())
      : handle(request, response),
  );
  return Object.assign(state, {
    settings: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: CLIENT.client_id,
      OIDC_CLIENT_SECRET: CLIENT.client_secret,
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  });
}

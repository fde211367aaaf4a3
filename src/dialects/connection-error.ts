import { byCode, CodegenError, codeOf, messageOf } from "../support/problems";

/** A database, as errors speak of it. */
export interface Endpoint {
  /** Such as `PostgreSQL at db:5432/shop`. */
  readonly label: string;
  /** Passwords and tokens, which a driver may repeat in its messages. */
  readonly secrets: readonly unknown[];
  /** What to do about a certificate that is not trusted, in the terms of the engine's URL. */
  readonly tlsHint?: string;
}

/**
 * Says why a database could not be read. The driver's error is not kept as the `cause`, since it
 * may hold the connection string.
 */
export function connectionError(error: unknown, endpoint: Endpoint, hint?: string): CodegenError {
  if (error instanceof CodegenError) return error;
  const cause = causeOf(error).trim().replace(/\.$/, "");
  const isTlsFault = /certificate|\b(ssl|tls)\b|secure connection/i.test(cause);
  const message = `Cannot read ${endpoint.label}: ${withoutSecrets(cause, endpoint.secrets)}.`;
  return new CodegenError({
    message: message.replace(/\p{Cc}+/gu, " "),
    hint: hint ?? (isTlsFault ? endpoint.tlsHint : undefined),
  });
}

const networkCauses = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the server closed the connection",
  EPIPE: "the server closed the connection",
  PROTOCOL_CONNECTION_LOST: "the server closed the connection",
  ENOTFOUND: "the host name is not known",
  EAI_AGAIN: "the host name could not be looked up",
  EHOSTUNREACH: "the host cannot be reached",
  ENETUNREACH: "the host cannot be reached",
  ETIMEDOUT: "the server did not answer in time",
};

// For a host with several addresses, Node's error has a code but no message.
function causeOf(error: unknown): string {
  return (
    byCode(networkCauses, error) ??
    (messageOf(error) || codeOf(error) || "the driver gave no reason")
  );
}

function withoutSecrets(text: string, secrets: readonly unknown[]): string {
  return secrets.reduce<string>((result, secret) => {
    if (typeof secret !== "string" || secret === "") return result;
    // A short password is hidden only as a whole word: `a` must not garble the message.
    const escaped = secret.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const pattern = secret.length < 6 ? `(?<![a-z\\d])${escaped}(?![a-z\\d])` : escaped;
    return result.replace(new RegExp(pattern, "g"), "***");
  }, text);
}

import { expectFound } from "../support/collections";
import { codeOf, messageOf } from "../support/problems";

/** One way to reach a server. */
export interface Attempt<Config> {
  readonly config: Config;
  /** Plain text after an attempt with TLS, which is made only if that server offers none. */
  readonly isFallback: boolean;
}

/** The attempts on one address. */
export function attemptsOn<Config>(config: Config, withoutTls?: Config): Attempt<Config>[] {
  const first = { config, isFallback: false };
  return withoutTls ? [first, { config: withoutTls, isFallback: true }] : [first];
}

/** Tries each address until one connects, and else throws the last error. */
export async function firstConnection<Config, Connection>(
  attempts: readonly Attempt<Config>[],
  connect: (config: Config) => Promise<Connection>,
): Promise<Connection> {
  let failure: unknown;
  for (const { config, isFallback } of attempts) {
    if (isFallback && !offersNoTls(failure)) continue;
    try {
      return await connect(config);
    } catch (error) {
      failure = error;
    }
  }
  throw expectFound(failure, "an address");
}

function offersNoTls(error: unknown): boolean {
  return (
    codeOf(error) === "HANDSHAKE_NO_SSL_SUPPORT" || messageOf(error).includes("not support SSL")
  );
}

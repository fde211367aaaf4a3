import { expectFound } from "../support/collections";
import { codeOf, messageOf } from "../support/problems";

/** One way to reach a server. */
export interface Attempt<Config> {
  readonly config: Config;
  /** Plain text after an attempt with TLS: if the server offers none, or also if that fails. */
  readonly ifTls?: "isAbsent" | "fails";
}

/** The attempts on one address. */
export function attemptsOn<Config>(
  config: Config,
  withoutTls?: Config,
  ifTls: Attempt<Config>["ifTls"] = "isAbsent",
): Attempt<Config>[] {
  return withoutTls ? [{ config }, { config: withoutTls, ifTls }] : [{ config }];
}

/** Tries each address until one connects, and else throws the last error. */
export async function firstConnection<Config, Connection>(
  attempts: readonly Attempt<Config>[],
  connect: (config: Config) => Promise<Connection>,
): Promise<Connection> {
  let failure: unknown;
  for (const { config, ifTls } of attempts) {
    const isBroken = ifTls === "fails" && codeOf(failure) === "HANDSHAKE_SSL_ERROR";
    if (ifTls && !isBroken && !offersNoTls(failure)) continue;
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

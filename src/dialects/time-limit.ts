/** How long a server may take to accept a connection, unless the connection string says otherwise. */
export const connectSeconds = 10;

/** How long one catalog query may take. It covers a server that falls silent after the login. */
export const querySeconds = 120;

/** How long a catalog query may wait for a lock, such as a migration's. */
export const lockSeconds = 10;

/** Stops waiting for `work` after a time. The caller still has to close the connection. */
export async function withinSeconds<Result>(
  seconds: number,
  work: Promise<Result>,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    const giveUp = (): void => reject(new Error(`the server did not answer within ${seconds} s`));
    timer = setTimeout(giveUp, seconds * 1000);
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

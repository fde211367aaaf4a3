/** A last line of defence, for a connection string that was typed where it does not belong. */
export function maskPasswords(text: string): string {
  return text
    .replace(/(:\/{1,2}[^\s:/]*:)\S+@/g, "$1***@")
    .replace(/\b((?:password|pwd)\s*=\s*)(\{[^}]*\}|"[^"]*"|'[^']*'|[^\s;&]+)/gi, "$1***");
}

/** Each engine has its own places for secrets, so only the plainest forms count as free of them. */
export function mayHoldSecret(connection: string): boolean {
  const plainUrl = /^[\w+]+:\/\/([\w.-]+@)?[\w.-]+(:\d+)?(\/[\w.-]*)?$/;
  return /[@=?;]|:\/\//.test(connection) && !plainUrl.test(connection);
}

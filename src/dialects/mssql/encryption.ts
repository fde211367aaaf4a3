import { isIP } from "node:net";
import { checkServerIdentity, type TLSSocket } from "node:tls";
import type { Connection, ConnectionConfiguration } from "tedious";

export function newConnection(
  tedious: typeof import("tedious"),
  config: ConnectionConfiguration,
): Connection {
  const mustEncrypt = config.options?.encrypt === true;
  class EncryptedConnection extends tedious.Connection {
    override sendPreLogin(): void {
      allowAddresses(this.messageIo);
      super.sendPreLogin();
    }

    // Left to itself, tedious sends the login in plain text if the server says it cannot encrypt.
    override sendLogin7Packet(): void {
      if (mustEncrypt && !this.messageIo.securePair) {
        throw new Error("Encrypt is set, but the server offers no encryption");
      }
      super.sendLogin7Packet();
    }
  }
  return new EncryptedConnection(config);
}

/** tedious 19 gives an IP address as the TLS server name, which Node 26 refuses. */
function allowAddresses(io: Connection["messageIo"]): void {
  const startTls = io.startTls.bind(io);
  io.startTls = async (credentials, host, isTrusted) => {
    if (!isIP(host)) return startTls(credentials, host, isTrusted);
    // Without a name, Node would hold the certificate against "localhost". So it is checked here.
    await startTls(credentials, "", true);
    if (!isTrusted) checkCertificate(io.securePair?.cleartext, host);
  };
}

function checkCertificate(socket: TLSSocket | undefined, address: string): void {
  // Node looks at the names only once it has found the chain of issuers sound.
  const fault = String(socket?.authorizationError);
  if (!socket || (!socket.authorized && fault !== "ERR_TLS_CERT_ALTNAME_INVALID")) {
    throw new Error(`its certificate is not trusted (${fault})`);
  }
  const mismatch = checkServerIdentity(address, socket.getPeerCertificate());
  if (mismatch) throw mismatch;
}

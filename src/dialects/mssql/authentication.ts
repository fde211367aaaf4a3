import type { ConnectionAuthentication } from "tedious";
import { compact } from "../../support/collections";
import {
  badConnection,
  flagOf,
  settingName,
  settingOf,
  splitOnce,
  type Settings,
} from "../connection-parts";

export function authenticationOf(settings: Settings): ConnectionAuthentication {
  const user = settingOf(settings, "User ID", "UID", "User", "userName");
  const password = settingOf(settings, "Password", "PWD");
  if (user?.includes("=")) {
    throw badConnection("has `=` in the user's name", "A separator may be missing after it.");
  }
  const token = settingOf(settings, "accessToken");
  if (token) return { type: "azure-active-directory-access-token", options: { token } };
  const method = settingName(settingOf(settings, "Authentication") ?? "SqlPassword");
  if (method !== "sqlpassword" && method !== "notspecified") return entraId(method, user, password);

  const [first, account] = splitOnce(user ?? "", "\\");
  const domain = account === undefined ? settingOf(settings, "Domain") : first;
  if (domain && password) {
    return { type: "ntlm", options: { domain, userName: account ?? first, password } };
  }
  if (flagOf(settings, "Integrated Security", "Trusted_Connection")) {
    throw badConnection(
      "asks for integrated security, but the driver has no single sign-on",
      "Use a SQL login, or a Windows account with its password: User ID=DOMAIN\\name;Password=...",
    );
  }
  if (!user) throw badConnection("names no user");
  return { type: "default", options: compact({ userName: user, password }) };
}

function entraId(method: string, user?: string, password?: string): ConnectionAuthentication {
  switch (method) {
    case "activedirectorydefault":
      return { type: "azure-active-directory-default", options: compact({ clientId: user }) };
    case "activedirectorymanagedidentity":
    case "activedirectorymsi":
      return { type: "azure-active-directory-msi-vm", options: compact({ clientId: user }) };
    case "activedirectoryserviceprincipal": {
      const [clientId, tenantId] = splitOnce(user ?? "", "@");
      if (!tenantId || !password) {
        throw badConnection(
          "names a service principal without its tenant or secret",
          "Write User ID=client-id@tenant-id;Password=secret.",
        );
      }
      const options = { clientId, tenantId, clientSecret: password };
      return { type: "azure-active-directory-service-principal-secret", options };
    }
    default:
      throw badConnection(
        "asks for a kind of Authentication that the driver cannot serve",
        "Use Active Directory Default, which takes the Azure CLI's login, or set driverOptions.authentication.",
      );
  }
}

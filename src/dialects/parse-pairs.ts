import { parse } from "@tediousjs/connection-string";
import { badConnection, toSettings, type Settings } from "./connection-parts";

/** Reads `Key=value;Other="a;b"`. */
export function parsePairs(text: string): Settings {
  let settings: Settings;
  try {
    settings = toSettings(parse(text));
  } catch {
    throw badConnection(
      "is not a list of key=value pairs",
      'Put a value that holds a semicolon in quotes or braces, and close them: Password="a;b".',
    );
  }
  if ([...settings.keys()].some((key) => key.includes(";"))) {
    throw badConnection("has a part with no `=`", "Put a value that holds a semicolon in quotes.");
  }
  return settings;
}

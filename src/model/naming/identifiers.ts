const reservedWords = new Set(
  `abstract any arguments as asserts async await bigint boolean break case catch class const
  continue debugger declare default delete do else enum eval export exports extends false finally
  for from function if implements import in infer instanceof interface intrinsic is keyof let module
  namespace never new null number object of out package private protected public readonly require
  return satisfies static string super switch symbol this throw true try type typeof undefined unique
  unknown using var void while with yield globalThis __dirname __filename __esModule __proto__`.split(
    /\s+/,
  ),
);

// A class with one of these names would hide a global from everyone who imports it.
const globals = new Set(
  `Array BigInt Boolean Buffer Date Error Function Infinity JSON Map Math NaN Number Object Promise
  Proxy Reflect RegExp Set String Symbol Uint8Array WeakMap WeakSet`.split(/\s+/),
);

const reservedMembers = new Set(
  `constructor prototype toJSON toRow toString toLocaleString valueOf hasOwnProperty isPrototypeOf
  propertyIsEnumerable __proto__ __defineGetter__ __defineSetter__ __lookupGetter__
  __lookupSetter__ $id $class`.split(/\s+/),
);

export function isIdentifier(name: string): boolean {
  return /^[a-z_]\w*$/i.test(name) || /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** Keeps a name's spelling as far as an identifier can: `2nd gear` → `_2nd_gear`. */
export function toIdentifier(name: string): string {
  if (/^[a-z_]\w*$/i.test(name)) return name;
  const safe = name.replace(/[^\p{ID_Continue}$]|[\p{Cf}\p{Po}]/gu, "_");
  return isIdentifier(safe) ? safe : `_${safe}`;
}

export function isReservedWord(name: string): boolean {
  return reservedWords.has(name);
}

// Each of the three gives the end of a sentence that starts with the name, or nothing if it is fine.

export function classNameFault(name: string): string | undefined {
  if (!isIdentifier(name)) return "is no valid identifier";
  if (reservedWords.has(name)) return "is a reserved word";
  if (name === "entities" || name === "linkRows") return "is an export of index.ts";
  if (name === "then") return "would make import() take its module for a promise";
  if (name === "init") return "is the name of the constructor's parameter";
  return globals.has(name) ? "would hide a global of JavaScript" : undefined;
}

export function memberNameFault(name: string): string | undefined {
  if (!isIdentifier(name)) return "is no valid identifier";
  return reservedMembers.has(name) ? "is a member of every entity" : undefined;
}

/** File systems allow 255 bytes, and writing needs room for extensions and a temporary suffix. */
export const maxFileNameBytes = 160;

export function moduleNameFault(path: string): string | undefined {
  for (const segment of path.split("/")) {
    if (!/^[\p{ID_Continue}$-]+$/u.test(segment)) {
      return 'is no relative path of letters, digits, "-" and "_" without an extension';
    }
    if (Buffer.byteLength(segment) > maxFileNameBytes) return "is too long for a file name";
    if (/^(con|prn|aux|nul|com\d|lpt\d|node_modules)$/i.test(segment))
      return "is a reserved file name";
  }
  const isShared = /(^|\/)index$|^(runtime|enums|mixins)(\/|$)/i.test(path);
  return isShared ? "is the name of a shared file" : undefined;
}

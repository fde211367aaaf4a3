// Declared here, so that this file compiles with neither Node's types nor the DOM's.
declare function btoa(text: string): string;
declare function atob(text: string): string;
declare const Buffer: { from(bytes: Uint8Array): Uint8Array } | undefined;

/** Drivers take a Buffer, and not all of them a plain Uint8Array. */
export function toBuffer(bytes: Uint8Array): Uint8Array {
  return typeof Buffer === "undefined" || "readUInt8" in bytes ? bytes : Buffer.from(bytes);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

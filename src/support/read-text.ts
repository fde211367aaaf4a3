import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { own } from "./collections";
import { freeHeapBytes, limits, outOfMemory } from "./limits";
import { CodegenError, codeOf, messageOf, type Location } from "./problems";

const causes = {
  ENOENT: "there is no such file.",
  EISDIR: "this is a folder, not a file.",
  EACCES: "there is no permission to read it.",
};
const hint = "Save the file as UTF-8.";

/**
 * The one place that reads a user's text file: UTF-8 or UTF-16, with `\n` for every line end.
 * Errors name it by `path`, which starts at `cwd`.
 */
export function readText(path: string, cwd: string): string {
  const text = decode(readBytes(path, cwd), path);
  // In a file that has other line ends, a carriage return by itself is part of some text.
  return text.includes("\n") ? text.replace(/(?<!\r)\r+\n/g, "\n") : text.replaceAll("\r", "\n");
}

export function locationIn(text: string, offset: number, file: string): Location {
  let [line, start] = [1, 0];
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", start)) {
    [line, start] = [line + 1, end + 1];
  }
  return { file, line, column: offset - start + 1 };
}

function readBytes(file: string, cwd: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(resolve(cwd, file), "r");
    const { size } = fstatSync(descriptor);
    const chunks: Buffer[] = [];
    // A pipe tells no size, so the limit is checked as it is read.
    for (let total = 0; ;) {
      checkSize(Math.max(size, total), file);
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
  } catch (error) {
    if (error instanceof CodegenError) throw error;
    const message = own(causes, codeOf(error) ?? "") ?? messageOf(error);
    throw new CodegenError({ message, location: { file } }, { cause: error });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function checkSize(bytes: number, file: string): void {
  const location = { file };
  if (bytes > limits.fileBytes) {
    const message = `the file is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB.`;
    throw new CodegenError({ message, location });
  }
  // A character takes up to two bytes, and the text is copied as its line ends are changed.
  if (bytes * 4 > freeHeapBytes()) throw new CodegenError({ ...outOfMemory, location });
}

function decode(bytes: Buffer, file: string): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) {
    const message = "the file holds a zero byte, so it is not text in UTF-8 or UTF-16.";
    throw new CodegenError({ message, hint, location: locationIn(text, text.indexOf("\0"), file) });
  }
  const isWhole = encoding === "utf-8" ? isUtf8(bytes) : bytes.length % 2 === 0;
  if (isWhole) return text;
  const message =
    encoding === "utf-8"
      ? "this is not UTF-8. The file may be in a legacy code page, such as Windows-1252."
      : "the file is in UTF-16 and ends in the middle of a character.";
  throw new CodegenError({
    message,
    hint,
    location: locationIn(text, text.indexOf("\uFFFD"), file),
  });
}

/** Without a byte-order mark, UTF-16 shows by the zero byte of each ASCII character. */
function encodingOf(bytes: Buffer): "utf-8" | "utf-16le" | "utf-16be" {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 1024);
  const zerosAt = (parity: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= start.length / 16) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A path that cannot be looked at counts as a file, whose reading then gives the reason. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

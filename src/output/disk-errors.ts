import { CodegenError, codeOf, messageOf } from "../support/problems";

const causes = new Map([
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "a file is larger than the system allows"],
  ["EROFS", "the file system is read-only"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["ENOTDIR", "a file is where a folder belongs"],
  ["EEXIST", "a file is where a folder belongs"],
  ["ENAMETOOLONG", "a path is too long"],
]);

/** Turns an error of the operating system into one for the user, and leaves any other alone. */
export function explainDiskError(error: unknown, verb: "read" | "write", folder: string): unknown {
  const code = codeOf(error);
  if (code === undefined || !/^E[A-Z]+$/.test(code)) return error;
  const cause = causes.get(code) ?? "the system reports an error";
  const message = `cannot ${verb} the output, because ${cause}.`;
  return new CodegenError(
    { message, hint: messageOf(error), location: { file: folder } },
    { cause: error },
  );
}

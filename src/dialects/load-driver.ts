import { CodegenError, codeOf, messageOf } from "../support/problems";

/** Drivers are optional dependencies, so one may be missing or may have failed to build. */
export async function loadDriver<Driver>(
  installName: string,
  load: () => Promise<Driver>,
): Promise<Driver> {
  try {
    return await load();
  } catch (error) {
    const cause =
      codeOf(error) === "MODULE_NOT_FOUND"
        ? "is not installed"
        : `did not load (${messageOf(error).split("\n")[0]})`;
    throw new CodegenError(
      {
        message: `The driver ${installName} ${cause}.`,
        hint: `Install it with: npm install --save-dev ${installName}`,
      },
      { cause: error },
    );
  }
}

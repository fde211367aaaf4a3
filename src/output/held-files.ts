import { codeOf } from "../support/problems";

const codesOfHeldFile = ["EPERM", "EBUSY", "EACCES"];
/** In milliseconds. */
const pauses = [10, 20, 50, 100, 200, 400, 800, 1400];

/** Windows neither replaces nor removes a file that a scanner or an editor has open for a moment. */
export function retryWhileHeld(action: () => void): void {
  for (const pause of process.platform === "win32" ? pauses : []) {
    try {
      return action();
    } catch (error) {
      if (!codesOfHeldFile.includes(codeOf(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  action();
}

import { expect, test, vi } from "vitest";
import { printMessage } from "./failure.js";

test.each([
  ["Cannot reach redis://:a b@h.", "Cannot reach redis://***@h."],
  ["rediss://me:p@ss@h:1 is closed", "rediss://***@h:1 is closed"],
  ["No job at redis://h:6379: OOM, on @user_script:589.", "No job at redis://h:6379: OOM, on @user_script:589."],
])("hiding passwords in %j keeps the rest", (message, shown) => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  printMessage("error", message);
  expect(write.mock.lastCall).toEqual([`error: ${shown}\n`]);
  write.mockRestore();
});

/** `.ci/run` installs every program that a test needs, so there a skip would hide a fault. */
export const UNDER_CI = !["", "0", "false"].includes(process.env.CI ?? "");

export { UNDER_CI } from "./ci.js";
export { CLI, cliOutput, expectRefusal, ROOT, runCli, startCli } from "./cli.js";
export { describeWith, describeWithPeer, findProgram, freePort } from "./programs.js";
export { missingForPython, pythonEnvironment } from "./python.js";
export { scratchFolder } from "./scratch.js";

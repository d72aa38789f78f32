export { CLI, cliOutput, expectRefusal, ROOT, runCli, startCli } from "./cli.js";
export { describeWith, describeWithPeer, findProgram, freePort, UNDER_CI } from "./programs.js";
export { missingForPython, pythonEnvironment } from "./python.js";
export { scratchFolder } from "./scratch.js";

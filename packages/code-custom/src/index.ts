export { custom } from "./plugin.js";
export { type CodeFile, codeFileSchema } from "./schema.js";

export { createPluginPackage, type PluginPackage } from "./scaffold/create-package.js";
export { type CheckOptions, checkPlugin } from "./suite/check-plugin.js";
export { type CheckResult, type ConformanceReport, formatReport } from "./suite/report.js";

export { fileError, readJsonFile, readTextFile } from "./files.js";
export { importPlugin } from "./import-plugin.js";
export { createLoader, type KitNeeds, type LoaderSettings, type PluginLoader } from "./loader.js";
export {
  type PluginEntry,
  type PluginSelection,
  type Provides,
  type SelectionRequest,
  selectPlugins,
} from "./selection.js";

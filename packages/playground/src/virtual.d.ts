// Both are generated from the plugin registry when the page is built: see server/registry-modules.ts.

declare module "virtual:plugins" {
  export const plugins: readonly import("@gaugekit/core").PluginSource[];
}

declare module "virtual:validators" {
  export const validators: ReadonlyMap<string, import("@gaugekit/core").Validator>;
}

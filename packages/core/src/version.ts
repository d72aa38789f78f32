/** The version of `@gaugekit/core`, which plugin manifests are checked against. */
export const CORE_VERSION: string = "0.1.0";

/** The `core` range of the plugins that are released with this version. */
export const CORE_RANGE: string = `^${CORE_VERSION}`;

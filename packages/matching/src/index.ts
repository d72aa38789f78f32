export { type MatchingGraphView, matchingGraphView } from "./graph-view.js";
export { createMatcher, type Matcher, type MatcherOptions } from "./matcher/matcher.js";
export { type GraphDecoder, matching, mwpm, shortestPath, unionFind } from "./plugin.js";

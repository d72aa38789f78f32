import { endRegion, firstRegion } from "../flood/shot";
import { isNone, step } from "../memory";
import { Blossom, Region } from "../records";

function depthOf(blossom: Blossom): i32 {
  if (isNone(blossom) || isNone(blossom.firstChild)) return 0;
  let deepest = depthOf(blossom.firstChild);
  for (let child = blossom.firstChild.next; child !== blossom.firstChild; child = child.next) {
    deepest = max(deepest, depthOf(child));
  }
  return deepest + 1;
}

/** How deeply blossoms were nested at the end of the last matching. It lets tests show what they cover. */
export function blossomDepth(): i32 {
  let deepest = 0;
  for (let region = firstRegion; region !== endRegion; region = step<Region>(region, 1)) {
    if (!isNone(region.head)) deepest = max(deepest, depthOf(region.blossom));
  }
  return deepest;
}

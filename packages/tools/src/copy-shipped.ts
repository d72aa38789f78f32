// The last step of a build: files that stand once at the root, and ship in packages.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { publicPackages, ROOT } from "./workspace.js";

for (const { folder } of publicPackages()) copyFileSync(join(ROOT, "LICENSE"), join(folder, "LICENSE"));

const REGISTRY = "plugins-registry.json";
copyFileSync(join(ROOT, REGISTRY), join(ROOT, "packages/cli/dist", REGISTRY));

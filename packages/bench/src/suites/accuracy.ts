import { compareBpOsd } from "../accuracy/bp-osd.js";
import { compareCircuits, compareGaps, compareLowNoise, compareSizes } from "../accuracy/precise.js";

compareCircuits();
compareLowNoise();
compareSizes();
compareGaps();
compareBpOsd();

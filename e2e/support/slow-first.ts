import { BaseSequencer, type TestSpecification } from "vitest/node";

const SLOW = /\/e2e\/(install-|docs|python|playground|studies\/(queue|crashes))/;

/** Some short files run for a minute or more. Started last, they would leave the other cores idle. */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

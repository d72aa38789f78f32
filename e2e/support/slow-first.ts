import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The install suites are short files that run for minutes. Started last, they would leave the other cores idle. */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number => Number(moduleId.includes("/e2e/install-"));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

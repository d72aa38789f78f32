import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tscc } from "@gaugekit/code-tscc";
import { createKit, Pauli } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { createDrawing } from "@gaugekit/draw";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { afterAll, beforeAll, expect, it } from "vitest";
import { choose, enter, field, type Site, settled, startSite, verdicts } from "./playground/browser.js";
import { describeWith, ROOT, scratchFolder } from "./support/index.js";
import { repetitionPlugin } from "./support/repetition-plugin.js";

const MARKUP = "<img src=x onerror=document.title=1>";
const PATIENT = { timeout: 20_000 };
const kit = createKit([tscc, matching, decoders, noise]);
const code = kit.code("tscc", { size: 4 });

/** The checkout's registry, and a plugin from elsewhere whose text looks like markup. */
function writeRegistry() {
  const { plugins } = JSON.parse(readFileSync(join(ROOT, "plugins-registry.json"), "utf8"));
  const folder = scratchFolder();
  writeFileSync(join(folder, "plugin.mjs"), repetitionPlugin.replace("a ring of parity checks", MARKUP));
  const registry = join(folder, "plugins-registry.json");
  writeFileSync(
    registry,
    JSON.stringify({ version: 1, plugins: [...plugins, { id: "repetition", path: "plugin.mjs" }] }),
  );
  return registry;
}

describeWith("chromium", "the playground", (chromium) => {
  let site: Site;
  beforeAll(async () => {
    site = await startSite(chromium, { registry: writeRegistry() });
  });
  afterAll(() => site?.close());

  it("decodes a clicked error in each family, and shows a logical as a failure", async () => {
    const page = await site.open("step=verdict");
    for (const family of ["cubic", "uniform-rank3", "five-squares", "subsystem-surface", "tscc"]) {
      await choose(page, "Family", family);
      await page.getByRole("radio", { name: "Z", exact: true }).check();
      await page.locator(".board").first().click();
      expect(await verdicts(page), family).toEqual(["Recovered", "Recovered"]);
      expect(await field(page, "Error").inputValue()).toMatch(/^Z\d+$/);
    }
    await enter(page, "Error", String(code.gauge.logicals.at(1)));
    expect(await verdicts(page)).toEqual(["Failed", "Failed"]);
    expect(await page.locator(".caption").first().textContent()).toContain("the logical Z₁.");
  });

  it("steps through a sampled shot as the library decodes it, and shares it by its address", async () => {
    const page = await site.open("size=4&p=0.1");
    await page.getByRole("button", { name: "Sample an error" }).click();
    await expect.poll(() => field(page, "Error").inputValue(), PATIENT).not.toBe("");
    const error = Pauli.parse(await field(page, "Error").inputValue(), code.n);
    const explained = ["paper", "correlated"].map((chain) =>
      kit.decoder(chain, code, kit.noise("depolarizing", 0.1)).explain(code.syndrome(error)),
    );
    const expected = explained.map(({ correction }) =>
      code.gauge.contains(correction.times(error)) ? "Recovered" : "Failed",
    );
    expect(await verdicts(page)).toEqual(expected);
    const [{ matchings, correction }] = explained;
    const steps = [
      ["syndrome", ".syndrome", `${code.syndrome(error).count()} stabilizers`],
      ["clean-up", ".correction", "ocal"],
      ["projection", ".graph", "on 2 graphs"],
      ["matching", ".graph", `${matchings[0].solution.count() + matchings[1].solution.count()} edge`],
      ["lift", ".correction", `${correction.weight()} qubit`],
      ["verdict", ".operator", expected[0]],
    ];
    for (const [step, drawn, caption] of steps) {
      await page.getByRole("radio", { name: step }).check();
      await settled(page);
      expect(await page.locator(".board").first().locator(drawn).count(), step).toBeGreaterThan(0);
      expect(await page.locator(".caption").first().textContent()).toContain(caption);
    }
    await page.waitForURL(/step=verdict/);
    const copy = await site.open(new URL(page.url()).hash.slice(1));
    expect(await copy.locator(".marks").last().innerHTML()).toBe(await page.locator(".marks").last().innerHTML());
  });

  it("works by keyboard, with one tab stop for a picture", async () => {
    const page = await site.open("size=8");
    let presses = 0;
    do await page.keyboard.press("Tab");
    while (++presses < 25 && !(await page.evaluate(() => document.activeElement?.matches(".board"))));
    expect(presses).toBeLessThan(25);
    for (const key of ["Home", "y", "PageDown", "Enter", "PageDown", "z", "Delete"]) await page.keyboard.press(key);
    await settled(page);
    expect(await field(page, "Error").inputValue()).toBe("Y0*X1");
    const cursorX = async () => (await page.locator(".cursor").first().boundingBox())?.x as number;
    const before = await cursorX();
    await page.keyboard.press(before > 320 ? "ArrowLeft" : "ArrowRight");
    expect(Math.abs((await cursorX()) - 320)).toBeLessThan(Math.abs(before - 320));
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement?.tagName)).toBe("SELECT");
  });

  it("fits a phone, where a tap hits the qubit under it and the sweep draws its curves", async () => {
    const page = await site.open("size=4&shots=60&sizes=2,4", {
      viewport: { width: 340, height: 700 },
      hasTouch: true,
    });
    const { qubits, width } = createDrawing(code);
    const board = page.locator(".board").first();
    const scale = ((await board.boundingBox())?.width as number) / width;
    await board.tap({ position: { x: qubits[77][0] * scale, y: qubits[77][1] * scale } });
    await settled(page);
    expect(await field(page, "Error").inputValue()).toBe("X77");
    await page.getByRole("button", { name: "Run the sweep" }).tap();
    await page.getByText("Done: 1,920 shots.").waitFor();
    expect(await page.locator(".plot .curve").count()).toBe(4);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });

  it("stays usable while a sweep grows, and stops it", async () => {
    const page = await site.open("size=4&shots=100000");
    await page.getByRole("button", { name: "Run the sweep" }).click();
    const first = await page.locator(".plot").innerHTML();
    await expect.poll(() => page.locator(".plot").innerHTML(), PATIENT).not.toBe(first);
    await enter(page, "Error", "Z5");
    expect(await verdicts(page)).toEqual(["Recovered", "Recovered"]);
    await page.getByRole("button", { name: "Stop" }).click();
    await page.getByText("Stopped after").waitFor();
    await expect.poll(() => page.workers().length, PATIENT).toBe(1);
  });

  it("explains what it cannot do, and goes on", async () => {
    const page = await site.open("size=100");
    const message = () => page.getByRole("alert").textContent();
    expect(await message()).toMatch(/about 120,000 qubits.*limit is 5,000/);
    await enter(page, "Size", "1000000000");
    expect(await message()).toContain("limit");
    await enter(page, "Size", "5");
    expect(await message()).toContain("even");
    await enter(page, "Size", "4");
    await choose(page, "Model", "biased");
    await enter(page, "bias", "-1");
    expect(await message()).toContain("bias must be >= 0");
    await choose(page, "Model", "erasure");
    await page.getByRole("radio", { name: "erase" }).check();
    await page.locator(".board").last().click();
    expect(await verdicts(page)).toEqual(["Refused", "Recovered"]);
    expect(await page.locator(".caption").first().textContent()).toContain("erasure heralds");
    expect(await page.locator(".board .erasures").count()).toBe(2);
    await choose(page, "Model", "measurement");
    expect(await message()).toContain("many rounds");
  });

  it("keeps text from a link or a plugin as text", async () => {
    const page = await site.open("family=repetition&size=5&family.checkType=X&noise=phase-flip&left=default&error=Z2");
    expect(await page.locator(".hint").first().textContent()).toBe(MARKUP);
    expect((await verdicts(page))[0]).toBe("Recovered");
    const named = new URLSearchParams({ family: "custom", "family.gauge": '["X0*X1"]', "family.name": MARKUP });
    const links = ["family", "size", "error", "right", "step", MARKUP].map(
      (key) => new URLSearchParams({ [key]: MARKUP }),
    );
    for (const link of [named, ...links]) {
      await page.evaluate(
        (hash) =>
          new Promise((done) => {
            addEventListener("hashchange", () => done(0), { once: true });
            location.hash = hash;
          }),
        `#${link}`,
      );
      await settled(page);
      expect(await page.locator(".message, .caption, .backdrop title").allTextContents()).toContainEqual(
        expect.stringContaining("<img"),
      );
      expect(await page.locator("img").count()).toBe(0);
    }
  });

  it("carries its policy in the page and in the server's headers", async () => {
    const page = await site.open();
    const inPage = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    expect(inPage).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
    const worker = await page.request.get(page.workers()[0].url());
    expect(worker.headers()["content-security-policy"]).toBe(inPage);
    expect(new URL(page.url()).hostname).toBe("127.0.0.1");
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tscc } from "@gaugekit/code-tscc";
import { createKit, Pauli } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { createDrawing } from "@gaugekit/draw";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { readResults } from "@gaugekit/simulate";
import { afterAll, beforeAll, expect, it } from "vitest";
import { choose, download, enter, field, type Site, settled, startSite, verdicts } from "./playground/browser.js";
import { cliOutput, describeWith, ROOT, scratchFolder } from "./support/index.js";
import { repetitionPlugin } from "./support/repetition-plugin.js";

const MARKUP = "<img src=x onerror=document.title=1>";
const PATIENT = { timeout: 20_000 };
const kit = createKit([tscc, matching, decoders, noise]);
const code = kit.code("tscc", { size: 4 });

/** The checkout's registry, and plugins from elsewhere whose text looks like markup. */
function writeRegistry() {
  const { plugins } = JSON.parse(readFileSync(join(ROOT, "plugins-registry.json"), "utf8"));
  const folder = scratchFolder();
  writeFileSync(join(folder, "plugin.mjs"), repetitionPlugin.replace("a ring of parity checks", MARKUP));
  const decoder = `{ name: "idle", summary: "corrects nothing", compile: () => ({ correct() {}, warnings: () => [${JSON.stringify(MARKUP)}] }) }`;
  writeFileSync(join(folder, "idle.mjs"), `export default { id: "idle", core: "^0.1.0", decoders: [${decoder}] };`);
  const registry = join(folder, "plugins-registry.json");
  writeFileSync(
    registry,
    JSON.stringify({
      version: 1,
      plugins: [...plugins, { id: "repetition", path: "plugin.mjs" }, { id: "idle", path: "idle.mjs" }],
    }),
  );
  return registry;
}

describeWith("chromium", "the playground", (chromium) => {
  let site: Site;
  beforeAll(async () => {
    site = await startSite(chromium, { registry: writeRegistry() });
  });
  afterAll(() => site?.close());

  it("opens with both pictures whole on a laptop, and with the first beside its steps on a phone", async () => {
    const page = await site.open("", { viewport: { width: 1366, height: 800 } });
    const boxes = (selector: string) =>
      page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    for (const { top, bottom, right, height } of await boxes(".picture")) {
      expect([top > 0, bottom < 800, right < 1366, height > 400]).toEqual([true, true, true, true]);
    }
    expect(await page.locator(".picture .syndrome").count()).toBe(2);
    const { chain, reason } = kit.decoder("default", code, kit.noise("depolarizing", 0.03));
    expect(await page.locator(".reason").textContent()).toBe(`The default here is ${chain}. ${reason}`);
    await page.setViewportSize({ width: 360, height: 640 });
    const [[picture], [steps], fields] = [await boxes(".picture"), await boxes(".step"), await boxes("select")];
    expect(steps.top - picture.bottom).toBeLessThan(30);
    expect(steps.bottom).toBeLessThan(640);
    expect(Math.min(...fields.map(({ top }) => top))).toBeGreaterThan(steps.bottom);
  });

  it("opens each example on a case that works", async () => {
    const page = await site.open("size=2");
    for (const name of (await field(page, "Examples").locator("option").allTextContents()).slice(1)) {
      const before = await page.locator(".backdrop title").first().textContent();
      await field(page, "Examples").selectOption(name);
      await expect.poll(() => page.locator(".backdrop title").first().textContent(), PATIENT).not.toBe(before);
      await settled(page);
      expect(await page.locator(".message, .refused").allTextContents(), name).toEqual([]);
      expect(await page.locator(".picture .operator").count(), name).toBeGreaterThan(0);
      expect(await field(page, "Examples").inputValue()).toBe("");
    }
  });

  it("follows a schedule layer by layer, and downloads what the command writes", async () => {
    const page = await site.open("family=subsystem-surface&lattice=planar&size=3");
    const flags = "subsystem-surface --lattice planar --size 3";
    const command = (line: string) => cliOutput(line.split(" "));
    const error = await field(page, "Error").inputValue();
    expect(await download(page, "SVG")).toBe(command(`draw ${flags} --p 0.03 --decoder paper --error ${error}`));
    await page.getByRole("radio", { name: "Follow a schedule" }).check();
    await settled(page);
    await choose(page, "Schedule", "ZZXX");
    await enter(page, "Detector", "1");
    await page.getByRole("radio", { name: "3: X" }).last().check();
    await settled(page);
    expect(await page.locator(".caption").first().textContent()).toBe("Layer 3 measures 12 X generators.");
    expect(await page.locator(".left .marks .area-X").count()).toBe(1);
    expect(await page.locator(".left .marks .area-Z").count()).toBe(0);
    expect(await download(page, "SVG", 1)).toBe(command(`draw ${flags} --schedule ZZXX --detector 1`));
    expect(await download(page, "Stim circuit")).toBe(
      command(`export ${flags} --noise circuit --p 0.005 --schedule ZZXX --format stim`),
    );
  });

  it("hands a decoder its options, and saves a sweep apart from the results of simulate", async () => {
    const page = await site.open("family=subsystem-surface&lattice=planar&size=3&left=bp-osd&sizes=3&shots=20");
    await enter(page, "order", "-1");
    expect(await page.locator(".caption").first().textContent()).toContain("order must be >=");
    await enter(page, "order", "3");
    await page.getByRole("button", { name: "Run the sweep" }).click();
    await page.getByText("Done: 320 shots.").waitFor();
    const cwd = scratchFolder();
    const path = join(cwd, "sweep.csv");
    writeFileSync(path, await download(page, "CSV"));
    const simulate = "simulate subsystem-surface --lattice planar --size 3 --p 0.03 --shots 20 --seed 0 --workers 1";
    cliOutput([...simulate.split(" "), "--out", path]);
    const { results } = readResults([path]);
    expect(results.map(({ shots }) => shots)).toEqual(Array(17).fill(20));
    expect(results.filter(({ strongId }) => strongId.startsWith("playground-"))).toHaveLength(16);
    expect(results.filter(({ metadata }) => metadata["decoder_bp-osd_order"] === 3)).toHaveLength(8);
  });

  it("decodes a clicked error in each family, and shows a logical as a failure", async () => {
    const page = await site.open("step=verdict");
    for (const family of ["cubic", "uniform-rank3", "five-squares", "subsystem-surface", "custom", "tscc"]) {
      await choose(page, "Family", family);
      expect(await page.locator(".message, .refused").allTextContents(), family).toEqual([]);
      await page.getByRole("button", { name: "Clear" }).click();
      await settled(page);
      await page.getByRole("radio", { name: "Z", exact: true }).check();
      await page.locator(".picture").first().click();
      expect(await verdicts(page), family).toEqual(["Recovered", "Recovered"]);
      expect(await field(page, "Error").inputValue()).toMatch(/^Z\d+$/);
    }
    await enter(page, "Error", String(code.gauge.logicals.at(1)));
    expect(await verdicts(page)).toEqual(["Failed", "Failed"]);
    expect(await page.locator(".caption").first().textContent()).toBe("Error × correction acts as the logical Z₁.");
  });

  it("steps through a sampled shot as the library decodes it, and shares it by its address", async () => {
    const page = await site.open("size=4&p=0.1&right=correlated&error=I");
    await page.getByRole("button", { name: "Sample an error" }).click();
    await expect.poll(() => field(page, "Error").inputValue(), PATIENT).not.toBe("I");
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
      ["projection", ".graph", "Graph 1 of 2 has"],
      ["matching", ".graph", `${matchings[0].solution.count()} edge`],
      ["lift", ".correction", `${correction.weight()} qubit`],
      ["verdict", ".operator", "correction"],
    ];
    for (const [step, drawn, caption] of steps) {
      await page.getByRole("radio", { name: step }).check();
      await settled(page);
      expect(await page.locator(".picture").first().locator(drawn).count(), step).toBeGreaterThan(0);
      expect(await page.locator(".caption").first().textContent()).toContain(caption);
    }
    await page.waitForURL(/step=verdict/);
    const copy = await site.open(new URL(page.url()).hash.slice(1));
    expect(await copy.locator(".marks").last().innerHTML()).toBe(await page.locator(".marks").last().innerHTML());
  });

  it("works by keyboard, with one tab stop for a picture", async () => {
    const page = await site.open("size=8&error=I");
    let presses = 0;
    do await page.keyboard.press("Tab");
    while (++presses < 25 && !(await page.evaluate(() => document.activeElement?.matches(".picture"))));
    expect(presses).toBeLessThan(25);
    for (const key of ["Home", "y", "PageDown", "Enter", "PageDown", "z", "Delete"]) await page.keyboard.press(key);
    await settled(page);
    expect(await field(page, "Error").inputValue()).toBe("Y0*X1");
    const cursorX = async () => (await page.locator(".cursor").first().boundingBox())?.x as number;
    const before = await cursorX();
    const { x, width } = (await page.locator(".picture").first().boundingBox()) as { x: number; width: number };
    const middle = x + width / 2;
    await page.keyboard.press(before > middle ? "ArrowLeft" : "ArrowRight");
    expect(Math.abs((await cursorX()) - middle)).toBeLessThan(Math.abs(before - middle));
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement?.tagName)).toBe("SELECT");
  });

  it("fits a phone, where a tap hits the qubit under it and the sweep draws its curves", async () => {
    const page = await site.open("size=4&error=I&shots=60&sizes=2,4", {
      viewport: { width: 340, height: 700 },
      hasTouch: true,
    });
    const { qubits, width } = createDrawing(code);
    const picture = page.locator(".picture").first();
    const scale = ((await picture.boundingBox())?.width as number) / width;
    await picture.tap({ position: { x: qubits[77][0] * scale, y: qubits[77][1] * scale } });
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
    await enter(page, "bias", "inf");
    expect(await page.getByRole("alert").count()).toBe(0);
    await choose(page, "Model", "erasure");
    await enter(page, "Error", "I");
    await page.getByRole("radio", { name: "erase" }).check();
    await page.locator(".picture").last().click();
    expect(await verdicts(page)).toEqual(["Refused", "Recovered"]);
    expect(await page.locator(".caption").first().textContent()).toContain("erasure heralds");
    expect(await page.locator(".picture .erasures").count()).toBe(2);
    await page.getByRole("button", { name: "Stim circuit" }).click();
    expect(await message()).toContain("There is no Stim circuit for erasure noise");
  });

  it("keeps text from an address or a plugin as text", async () => {
    const page = await site.open("family=repetition&size=5&family.checkType=X&noise=phase-flip&left=default&error=Z2");
    expect(await page.locator(".setup .hint").first().textContent()).toBe(MARKUP);
    expect((await verdicts(page))[0]).toBe("Recovered");
    await page.getByRole("button", { name: "Clear" }).click();
    await field(page, "Decoder").first().selectOption("idle");
    expect(await page.locator(".warning").textContent()).toBe(`Warning on idle: ${MARKUP}`);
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

// Drives the editor in Chromium, on the development server, where React and Redux Toolkit make their own checks.
// With SCREENSHOT=path it also saves a picture.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { createServer } from "vite";
import { launchChromium } from "../../scripts/chromium.mjs";

let server, browser, page, complaints;

before(async () => {
  server = await (await createServer({ logLevel: "error", server: { host: "127.0.0.1", port: 0 } })).listen();
  browser = await launchChromium();
});
after(() => Promise.all([browser?.close(), server?.close()]));

beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1100, height: 660 } });
  complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  // Redux Toolkit also warns when a check took over 32 ms, which says more of the machine than of the code.
  page.on(
    "console",
    (message) =>
      /error|warning/.test(message.type()) &&
      !/Middleware took/.test(message.text()) &&
      complaints.push(message.text()),
  );
  await page.goto(server.resolvedUrls.local[0]);
  await expectKeys(1, ["row-1"]);
});
afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints, []);
});

const row = (number) => page.locator(`[aria-rowindex="${number}"]`);
const button = (name) => page.getByRole("button", { name, exact: true });
const lastStep = () => page.locator("aside li").allTextContents();

async function expectKeys(firstNumber, keys) {
  for (const [i, key] of keys.entries())
    await row(firstNumber + i)
      .locator(".key")
      .getByText(key, { exact: true })
      .waitFor();
}

async function scrollTo(number) {
  await page.getByRole("grid").evaluate((list, top) => (list.scrollTop = top), (number - 5) * 36);
  await row(number).waitFor();
}

async function type(...steps) {
  for (const step of steps) await (step.text ? page.getByRole("textbox").fill(step.text) : page.keyboard.press(step));
}

const importText = (text) =>
  page.locator("[type=file]").setInputFiles({ name: "in.yaml", mimeType: "text/yaml", buffer: Buffer.from(text) });

async function exportText() {
  const [download] = await Promise.all([page.waitForEvent("download"), button("Export YAML").click()]);
  return readFileSync(await download.path(), "utf8");
}

test("a row deleted in the middle is back in its place after undo", async () => {
  await scrollTo(50_000);
  assert((await page.getByRole("row").count()) < 40);
  await row(50_000).hover();
  await button("Delete row-50000").click();
  await expectKeys(49_999, ["row-49999", "row-50001"]);
  assert.match((await lastStep()).join(), /^delete row-50000row 50,000/);
  await button("Undo").click();
  await expectKeys(49_999, ["row-49999", "row-50000", "row-50001"]);
  await page.getByText("100,000 rows").waitFor();
});

test("a drag is one step to undo and to redo", async () => {
  await scrollTo(50_000);
  await row(50_000).locator(".handle").hover();
  await page.mouse.down();
  const { x, y } = await row(50_003).boundingBox();
  await page.mouse.move(x + 15, y + 18, { steps: 12 });
  await page.mouse.up();
  const dragged = ["row-50001", "row-50002", "row-50003", "row-50000"];
  await expectKeys(50_000, dragged);
  assert.deepEqual(await lastStep(), ["move row-50000row 50,000 → row 50,003"]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  await type("Control+z");
  await expectKeys(50_000, dragged.toSorted());
  assert(await button("Undo").isDisabled());
  await type("Control+Shift+z");
  await expectKeys(50_000, dragged);
});

test("the keyboard adds, renames, edits, moves and deletes, and text stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  await type("n", { text: markup }, "Enter", "Enter", { text: "<b>no</b>" }, "Enter", "Alt+ArrowDown");
  await expectKeys(1, ["row-1", "row-2", markup, "row-3"]);
  assert.equal(await row(3).locator(".value").textContent(), "<b>no</b>");
  assert.equal(await page.locator("main img, main b").count(), 0);

  await type("F2", { text: "row-9" }, "Enter");
  assert.match(await page.getByRole("alert").textContent(), /Row 10 has that key already/);
  await type("Escape", "Delete");
  await expectKeys(1, ["row-1", "row-2", "row-3"]);
  await type("Control+z", "Control+z", "Control+y");
  await expectKeys(1, ["row-1", "row-2", markup]);
});

test("an imported file is exported as it was, and as it is edited", async () => {
  const text = '"10": ten\n"2": "no"\nid: 8421999999999995999\nbucket: !Ref Logs\nnested:\n  z: 1\n  a:\n    - x\n';
  await importText(text);
  await expectKeys(1, ["10", "2", "id", "bucket", "nested"]);
  assert.equal(await exportText(), text);

  await row(2).locator(".key").dblclick();
  await type({ text: "two" }, "Enter");
  assert.equal(await exportText(), text.replace('"2"', "two"));
});

test("a bad file shows its error with the line, and changes nothing", async () => {
  await importText("a: 1\nb:\n\tc: 2\n");
  assert.match(await page.getByRole("alert").textContent(), /in\.yaml: line 3, column 1: found a tab/);
  await page.getByText("100,000 rows").waitFor();
});

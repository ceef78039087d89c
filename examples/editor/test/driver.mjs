// Drives the editor in Chromium as a user does. It runs on the build that `npm start` serves, or with DEV=1 on the
// development server, where React makes its own checks.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, beforeEach } from "node:test";
import { build, createServer, preview } from "vite";
import { launchChromium } from "../../../scripts/chromium.mjs";

export let page;
let server, browser, complaints;

before(async () => {
  const address = { host: "127.0.0.1", port: 0 };
  const config = { logLevel: "error", server: address, preview: address };
  if (process.env.DEV) server = await (await createServer(config)).listen();
  else server = await build(config).then(() => preview(config));
  browser = await (await launchChromium()).newContext({ viewport: { width: 1200, height: 780 } });
});
after(() => Promise.all([browser?.browser().close(), server?.close()]));

beforeEach(async () => {
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => /error|warning/.test(message.type()) && complaints.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  await row("services").waitFor();
});
afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints, []);
});

export const lines = (...all) => `${all.join("\n")}\n`;

export const button = (name) => page.getByRole("button", { name, exact: true });
export const panel = (name) => page.getByRole("region", { name, exact: true });
export const problem = () => page.getByRole("alert").textContent();
export const count = () => page.locator(".count").textContent();
export const shownKeys = () => page.locator(".row .key").allTextContents();
export const selectedKeys = () => page.locator("[aria-selected=true] .key").allTextContents();
export const steps = async () => (await panel("History").getByRole("button").allTextContents()).slice(1);

/** The first row that has this text as its key or value. */
export const row = (text) => page.getByRole("treeitem").filter({ has: page.getByText(text, { exact: true }) }).first(); // prettier-ignore

/** Presses keys. An array holds text for the open field. */
export async function press(...keys) {
  for (const key of keys)
    await (Array.isArray(key) ? page.locator(".field textarea").fill(key[0]) : page.keyboard.press(key));
}

export async function edit(key, text) {
  await row(key).locator(".value").dblclick();
  await press([text], "Enter");
}

export async function search(query) {
  await page.getByRole("searchbox").fill(query);
  await press("Enter");
}

/** Drags a row to the upper or lower edge of another, and `sideways` pixels to the right. */
export async function drag(from, edge, to, { sideways = 0, release = true } = {}) {
  const [start, end] = [await row(from).boundingBox(), await row(to).boundingBox()];
  await page.mouse.move(start.x + 300, start.y + start.height / 2);
  await page.mouse.down();
  await page.mouse.move(start.x + 300 + sideways, end.y + (edge === "above" ? 3 : end.height - 3), { steps: 4 });
  if (release) await page.mouse.up();
}

export const idle = () => page.locator("button.primary:enabled").waitFor();

/** The texts of some parts of the rows, once their spellings and comments are up to date. */
export async function shown(selector) {
  await page.locator("#tree[aria-busy=false]").waitFor();
  return page.locator(`.row :is(${selector})`).allTextContents();
}

/** Sets the comment at the end of a row, or with "Shift+C" the one above it. */
export async function comment(key, text, chord = "c") {
  await row(key).click();
  await press(chord, [text], "Enter");
  await idle();
}

async function choose(label, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(label).click()]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await idle();
}
export const open = (content, name = "in.yml") => choose("Open", name, content);
export const merge = (content, name = "newer.yml") => choose("Merge a newer copy", name, content);

/** The name of each conflict, and what each side has. */
export const conflicts = () => panel("Merge").locator("code, samp").allTextContents();
/** The side that is in force in each conflict. */
export const inForce = () => panel("Merge").locator("[aria-pressed=true] > span").allTextContents();

/** Decides a conflict, by the label of a side. */
export async function take(side, index = 0) {
  const conflict = panel("Merge").getByRole("listitem").nth(index);
  await conflict.getByRole("button", { name: new RegExp(`^${side}`) }).click();
  await idle();
}

export const base = () => page.getByLabel("Base").locator("option:checked").textContent();

/** Chooses the base of the last merge: the last version whose label has this text. */
export async function chooseBase(text) {
  const label = await page.getByLabel("Base").locator("option", { hasText: text }).last().textContent();
  await page.getByLabel("Base").selectOption({ label });
  await idle();
}

export async function download(start = () => button("Save").click()) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  await idle();
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
export const saved = async (start) => (await download(start)).bytes.toString();

/** The added and removed lines of the diff panel, once it is up to date. */
export async function changedLines() {
  await page.locator(".changes[aria-busy=false]").waitFor();
  return page.locator(".changes :is(.added, .removed)").allTextContents();
}

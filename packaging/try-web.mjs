// Uses the browser version in headless Chromium: try-web.mjs PROJECT CHROMIUM
//
// Each step waits for its effect in the page's title, its storage or a download.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { chromium } from "playwright-core";

const [project, executablePath] = process.argv.slice(2);
const types = { html: "text/html", js: "text/javascript", svg: "image/svg+xml" };
let servedBytes = 0;
const server = createServer(async (request, response) => {
  const path = new URL(request.url, "http://localhost").pathname;
  const bytes = await readFile(project + path).catch(() => null);
  servedBytes += bytes?.length ?? 0;
  response.writeHead(bytes ? 200 : 404, { "Content-Type": types[path.split(".").pop()] ?? "application/octet-stream" });
  response.end(bytes);
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const site = `http://127.0.0.1:${server.address().port}`;
const home = `${site}/dist/web/index.html`;
const browser = await chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] });
const faults = [];

// A visitor who has nothing in storage yet.
async function visitor(options = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, permissions, ...options });
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("request", (request) => request.url().includes(site) || faults.push(`a request to ${request.url()}`));
  return context;
}

async function open(context, address = home) {
  const page = await context.newPage();
  // Frames are counted too, since one can take long on a busy machine.
  const frames = async () => {
    for (let frame = 0; frame < 8; frame++) await new Promise(requestAnimationFrame);
  };
  const pause = () => page.waitForTimeout(400).then(() => page.evaluate(frames));
  const user = {
    page,
    pause,
    ready: () => page.locator("#message").waitFor({ state: "hidden" }).then(pause),
    titled: (start) => page.waitForFunction((start) => document.title.startsWith(start), start).then(pause),
    stored: (text) => page.waitForFunction((text) => Object.values(localStorage).join().includes(text), text),
    press: (key) => page.keyboard.press(key).then(pause),
    enter: (text) => page.keyboard.type(text, { delay: 30 }).then(pause).then(() => user.press("Enter")),
    command: (title) => user.press("Control+k").then(() => user.enter(title)),
    click: (x, y) => page.mouse.click(x, y, { delay: 30 }).then(pause),
    doubleClick: (x, y) => page.mouse.dblclick(x, y).then(pause),
    shot: (name) => pause().then(() => page.screenshot({ path: `${project}/dist/screenshots/web-${name}.png` })),
    link: () => pause().then(() => page.evaluate(() => navigator.clipboard.readText())),
    async arrow([x, y], to, label) {
      await page.mouse.move(x, y - 22).then(pause);
      await page.mouse.down().then(pause);
      await page.mouse.move(...to, { steps: 5 }).then(pause);
      await page.mouse.up().then(pause);
      await user.enter(label);
    },
    async download(act) {
      const [download] = await Promise.all([page.waitForEvent("download"), act()]);
      return readFile(await download.path());
    },
    async pick(files) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), user.press("Control+o")]);
      await chooser.setFiles(files);
    },
  };
  await page.goto(address);
  await user.ready();
  return user;
}

async function drawMinimizeReloadExportAndLink() {
  const context = await visitor();
  const user = await open(context);
  assert(servedBytes < 6e6, `the first visit loads ${servedBytes} bytes`);
  console.log(`The first visit loads ${(servedBytes / 1e6).toFixed(1)} MB.`);
  const [first, second, third] = [[200, 350], [450, 250], [450, 450]];
  for (const place of [first, second, third, second, third]) await user.doubleClick(...place);
  await user.arrow(first, second, "a");
  await user.arrow(first, third, "b");
  await user.press("Control+m");
  await user.titled("minimized");
  await user.page.reload();
  await user.titled("minimized");
  await user.shot("minimized");
  assert.match(String(await user.download(() => user.command("export svg"))), /<svg[^]*a,b/);
  assert.match(String(await user.download(() => user.command("export pdf"))), /^%PDF/);
  assert.match(String(await user.download(() => user.press("Control+s"))), /"name": "\{q1,q2\}"/);
  await user.command("copy link");
  const link = await user.link();
  await user.press("Alt+n");
  await user.titled("untitled 2 –");

  const other = await open(context);
  assert.equal(await other.page.title(), "untitled – Nerode", "a second page leaves the tabs of the first alone");
  const friend = await open(await visitor({ colorScheme: "dark" }), link);
  await friend.stored("{q1,q2}");
  await friend.command("state limit");
  await friend.enter("100000000");
  await friend.press("Control+e");
  await friend.enter("(a+b)*a(a+b)^25");
  await friend.page.waitForTimeout(4000);
  await friend.shot("limit");
}

async function solveAndGrade() {
  const teacher = await open(await visitor(), `${home}?open=/tests/fixtures/sheet-v1.toml`);
  await teacher.titled("sheet-v1.toml");
  await teacher.command("copy link");
  await teacher.click(570, 165); // The copy that checks itself.
  const student = await open(await visitor(), await teacher.link());
  await student.titled("Úkol 1");
  await student.doubleClick(400, 300);
  await student.arrow([400, 300], [650, 300], "1");
  await student.doubleClick(650, 300);
  await student.command("check the answer");
  await student.stored('"checked": true');
  await student.shot("exercise");
  const buffer = await student.download(() => student.command("hand in"));
  await teacher.page.bringToFront();
  await teacher.pick({ name: "Student.zip", mimeType: "application/zip", buffer });
  await teacher.page.waitForTimeout(1500);
  await teacher.click(180, 175);
  await teacher.shot("marks");
  assert.match(String(await teacher.download(() => teacher.click(70, 100))), /Student,0,0,0,0/);
}

async function drawByTouch() {
  const context = await visitor({ hasTouch: true, viewport: { width: 1024, height: 700 } });
  const user = await open(context);
  const session = await context.newCDPSession(user.page);
  const touch = (type, ...places) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
  for (const place of [[200, 200], [208, 206]]) await user.page.touchscreen.tap(...place);
  await user.stored('"name": "q0"');
  await touch("touchStart", [240, 206]).then(user.pause);
  for (const x of [300, 400, 450]) await touch("touchMove", [x, 206]).then(user.pause);
  await touch("touchEnd").then(user.pause);
  await user.page.keyboard.insertText("a").then(user.pause);
  await user.press("Enter");
  await user.stored('"symbol": "a"');
  await touch("touchStart", [300, 300], [400, 300]).then(user.pause);
  for (const gap of [10, 25, 40]) await touch("touchMove", [300 - gap, 300], [400 + gap, 300]).then(user.pause);
  await touch("touchEnd");
  await user.shot("touch");
}

async function dropAndRunOutOfStorage() {
  const user = await open(await visitor(), `${home}?open=//elsewhere.invalid/a.json&open=missing.json`);
  await user.shot("refused");
  await user.press("Enter");
  await user.page.evaluate(async () => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {}
    }
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await (await fetch("/saved/eight-states.json")).blob()], "dropped.json"));
    document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await user.titled("dropped");
  await user.shot("full");
}

try {
  for (const check of [drawMinimizeReloadExportAndLink, solveAndGrade, drawByTouch, dropAndRunOutOfStorage]) {
    await check();
    for (const context of browser.contexts()) await context.close();
  }
  assert.deepEqual(faults, []);
} catch (error) {
  await browser.contexts().at(-1)?.pages().at(-1)?.screenshot({ path: `${project}/dist/screenshots/web-failure.png` });
  console.error(faults);
  throw error;
} finally {
  await browser.close();
  server.close();
}

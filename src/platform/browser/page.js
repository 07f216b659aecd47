// What the editor asks of the page. Its Rust side is page.rs.

const MIB = 1 << 20;
const LARGEST_FILE = 8 * MIB;
const LARGEST_ZIP = 512 * MIB;
const PREVIOUS_FOLDER = "nerode-folder";

export const now = () => performance.now();
export const address = () => location.origin + location.pathname;
export const canvas = () => document.querySelector("canvas");
export const setTitle = (title) => (document.title = title);

// Unlike a timer, a message is not delayed in a hidden page.
export function later(work) {
  const channel = new MessageChannel();
  channel.port1.onmessage = () => {
    channel.port1.close();
    work();
  };
  channel.port2.postMessage(null);
}

export function showMessage(text) {
  const message = document.getElementById("message");
  message.hidden = !text;
  message.textContent = text;
}

// Storage

const ownFolder = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
let foldersInUse = [];
let hasFailedToStore = false;

export const folderName = () => ownFolder;
export const isInUse = (folder) => folder === ownFolder || foldersInUse.includes(folder);

// Each open page holds a lock on its folder of tabs. That of the page before a reload may not be released yet.
export async function claimFolder() {
  try {
    const previous = sessionStorage.getItem(PREVIOUS_FOLDER);
    sessionStorage.setItem(PREVIOUS_FOLDER, ownFolder);
    navigator.locks.request(ownFolder, () => new Promise(() => {}));
    foldersInUse = (await navigator.locks.query()).held.map((lock) => lock.name).filter((name) => name !== previous);
  } catch {
    // Without HTTPS there are no locks. Another page may then take these tabs too, and the next listener keeps them.
  }
  addEventListener("storage", ({ key, oldValue, newValue }) => {
    if (key?.includes(ownFolder) && newValue === null) store(key, oldValue);
  });
  addEventListener("beforeunload", (event) => hasFailedToStore && event.preventDefault());
}

function ifAllowed(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export const storedKeys = () => ifAllowed((storage) => Object.keys(storage)) ?? [];
export const stored = (key) => ifAllowed((storage) => storage.getItem(key));
export const remove = (key) => ifAllowed((storage) => storage.removeItem(key));

// Returns why it failed, if it did.
export function store(key, text) {
  hasFailedToStore = true;
  try {
    localStorage.setItem(key, text);
    hasFailedToStore = false;
  } catch (error) {
    const cause = error.name === "QuotaExceededError" ? "is full" : "is closed to this page";
    return `the browser's storage ${cause}, so new work is lost when the page is left; save it as a file`;
  }
}

// Files. A batch is a list of objects with a `path` and its `bytes`, or with an `error` in place of these.

const limitOf = (path) => (/\.zip$/i.test(path) ? LARGEST_ZIP : LARGEST_FILE);
const tooLarge = (limit) => `the browser version reads at most ${limit / MIB} MiB; use the desktop program`;

async function batchOf(files) {
  const batch = [];
  let left = LARGEST_ZIP;
  for (const file of files) {
    const path = file.webkitRelativePath || file.name;
    try {
      if (file.size > limitOf(path)) throw new Error(tooLarge(limitOf(path)));
      if (file.size > left) throw new Error(tooLarge(LARGEST_ZIP));
      left -= file.size;
      batch.push({ path, bytes: new Uint8Array(await file.arrayBuffer()) });
    } catch (error) {
      batch.push({ path, error: error.message });
    }
  }
  return batch;
}

export function pick(isFolder) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, webkitdirectory: isFolder });
  return new Promise((resolve) => {
    input.onchange = () => resolve(batchOf(input.files));
    // Not every browser says that the picker was closed, but it was if the page gets a click.
    input.oncancel = () => resolve([]);
    addEventListener("pointerdown", () => input.files.length || resolve([]), { capture: true, once: true });
    input.click();
  });
}

async function fetched(name) {
  let path = name.split("/").findLast((part) => part) ?? "the address";
  try {
    const url = new URL(name, location.href);
    if (url.origin !== location.origin) throw new Error("only a file from this same site can be opened");
    path = decodeURIComponent(url.pathname).split("/").pop() || path;
    // This mode also refuses a redirection to another host.
    const response = await fetch(url, { mode: "same-origin", cache: "no-cache" });
    if (!response.ok) throw new Error(`the site answered with the status ${response.status}`);
    let length = 0;
    const transform = (chunk, stream) => {
      length += chunk.length;
      if (length <= limitOf(path)) stream.enqueue(chunk);
      else stream.terminate();
    };
    const bytes = await new Response(response.body.pipeThrough(new TransformStream({ transform }))).arrayBuffer();
    if (length > limitOf(path)) throw new Error(tooLarge(limitOf(path)));
    return { path, bytes: new Uint8Array(bytes) };
  } catch (error) {
    return { path, error: error.message };
  }
}

export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// The clipboard's own interface needs HTTPS, and the older command does not.
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("copy", fill, true);
    const isCopied = document.execCommand("copy");
    removeEventListener("copy", fill, true);
    if (!isCopied) prompt("The browser keeps the clipboard closed. Copy this yourself:", text);
  }
}

export const clipboardText = () => navigator.clipboard.readText();

// Events

export function listen(onFiles, onLink, onHide) {
  const openAddress = async () => {
    const names = new URLSearchParams(location.search).getAll("open");
    const link = location.hash.startsWith("#nerode") && location.hash;
    // The tabs are kept, so a reload must not open the same again.
    if (link || names.length) history.replaceState(null, "", address());
    if (link) onLink(link);
    onFiles(await Promise.all(names.slice(0, 20).map(fetched)));
  };
  const onDrop = async (event) => {
    event.preventDefault();
    event.stopPropagation();
    onFiles(await batchOf([...event.dataTransfer.files]));
  };
  // These are shortcuts of the editor, on which the browser must not act too.
  const onKey = (event) => {
    const key = event.code.replace(/^(Key|Digit)/, "");
    const isAltGraph = event.ctrlKey && event.altKey;
    const isWithCommand = (event.ctrlKey || event.metaKey) && /^([BDEFKM0]|Equal|Minus|Numpad(Add|Subtract))$/.test(key);
    const isWithAlt = event.altKey && /^([NTWLR]|PageUp|PageDown)$/.test(key);
    if (!isAltGraph && (isWithCommand || isWithAlt || /^F[1789]$/.test(key))) event.preventDefault();
  };
  addEventListener("hashchange", openAddress);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", onDrop, true);
  addEventListener("keydown", onKey, true);
  addEventListener("pagehide", () => onHide());
  document.addEventListener("visibilitychange", () => document.hidden && onHide());
  openAddress();
}

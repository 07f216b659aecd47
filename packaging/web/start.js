// Loads the program, and shows how far that has got.

import init from "./nerode.js";

const message = document.getElementById("message");
message.querySelector("small").remove();

// The editor needs this width, so a phone shows it smaller.
if (screen.width < 800) document.querySelector("meta[name=viewport]").content = "width=800";

try {
  // The program is packed, since many course sites compress nothing.
  const response = await fetch("nerode.wasm.bin");
  if (!response.ok) throw new Error(`the site answered with the status ${response.status}`);
  const length = Number(response.headers.get("Content-Length"));
  let received = 0;
  const transform = (chunk, stream) => {
    received += chunk.length;
    if (length) message.querySelector("progress").value = received / length;
    stream.enqueue(chunk);
  };
  const body = response.body.pipeThrough(new TransformStream({ transform })).pipeThrough(new DecompressionStream("gzip"));
  await init({ module_or_path: new Response(body, { headers: { "Content-Type": "application/wasm" } }) });
} catch (error) {
  message.textContent = `Nerode could not be loaded: ${error.message}`;
}

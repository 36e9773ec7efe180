// Starts the page. scripts/build-page.sh puts this after load.js and the two modules that glue.d.ts describes.
/* global FIRST_SCREEN, PAGE, explainFailure, gunzip, load, workerScript */

const root = document.querySelector(".fern");
// Without this mark, fern.html says that the script is missing.
root?.setAttribute("data-loaded", "");

/** The small module, which the browser unpacks. */
const loadFirst = () => load(FIRST_SCREEN, gunzip);

/**
 * The large module, which the small one unpacks, with pauses for the browser's own work.
 * @param {FirstScreen} first
 */
const loadPage = (first) =>
  load(PAGE, async (bytes) => {
    const unpacker = new first.Unpacker(bytes);
    const parts = [];
    for (let part = unpacker.next_part(); part.length > 0; part = unpacker.next_part()) {
      parts.push(part);
      await new Promise((resume) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resume;
        port2.postMessage(null);
      });
    }
    unpacker.free();
    return new Blob(parts).arrayBuffer();
  });

/**
 * @param {FirstScreen} first
 * @param {Element} root
 */
async function drawFirstScreen(first, root) {
  const seed = first.draw_first_screen(root);
  // Let the fern reach the screen before anything else is unpacked.
  await new Promise((shown) => requestAnimationFrame(() => setTimeout(shown)));
  return seed;
}

/** @param {Element} root */
async function start(root) {
  const first = await loadFirst();
  // A link names another picture. And whatever stops the first screen, the page works round it or explains it.
  const seed = location.hash ? undefined : await drawFirstScreen(first, root).catch(() => undefined);
  const instance = (await loadPage(first)).start(root, workerScript(PAGE), seed);
  // The instance lives for as long as something holds it.
  Object.assign(root, { instance });
}

// Whatever Rust cannot catch, such as running out of memory, ends here. Scripts that are not ours are left alone.
addEventListener("error", (event) => {
  if (event.error instanceof WebAssembly.RuntimeError) explainFailure(root, event.error);
});

if (root) start(root).catch((error) => explainFailure(root, error));

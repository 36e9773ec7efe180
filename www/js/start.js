// Starts the page. scripts/build-page.sh puts this after load.js and the wasm module, which glue.d.ts describes.
/* global PAGE, explainFailure, load, workerScript */

/** Resolves once the next frame has been painted. */
function afterNextFrame() {
  return new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
}

/** @param {Element} root */
async function start(root) {
  const wasm = await load(PAGE);
  // This draws the fern and listens to the user.
  const instance = wasm.start(root, workerScript(PAGE));
  // The instance lives for as long as something holds it. The benchmark calls the wasm.
  Object.assign(root, { instance, wasm });
  await afterNextFrame();
  instance?.finish_starting();
}

const root = document.querySelector(".fern");
// Without this mark, fern.html says that the script is missing.
root?.setAttribute("data-loaded", "");

// Whatever Rust cannot catch, such as running out of memory, ends here. Scripts that are not ours are left alone.
addEventListener("error", (event) => {
  if (event.error instanceof WebAssembly.RuntimeError) explainFailure(root, event.error);
});

if (root) start(root).catch((error) => explainFailure(root, error));

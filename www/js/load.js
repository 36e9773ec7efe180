// Unpacks and starts a wasm module that travels inside a script, for the page and for the element.
/* exported explainFailure, load, workerScript */

/**
 * @param {string} text
 * @returns {Uint8Array<ArrayBuffer>}
 */
function decodeBase64(text) {
  // Browsers have had this since 2025. It is many times as quick as the loop.
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < letters.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes;
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function gunzip(bytes) {
  const unpacked = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).arrayBuffer();
}

/**
 * Starts a module, and returns its exports.
 * @template Exports
 * @param {Packed<Exports>} packed
 */
async function load(packed) {
  const wasm = await gunzip(decodeBase64(packed.base64));
  const glue = packed.loadGlue();
  await glue({ module_or_path: wasm });
  return glue;
}

/**
 * The source of a worker. Its first message is the compiled module, and the name of the export to run.
 * @param {Packed<any>} packed
 */
function workerScript(packed) {
  /** @param {typeof packed.loadGlue} loadGlue */
  const start = (loadGlue) => {
    /** @param {MessageEvent<[WebAssembly.Module, string]>} message */
    const serve = ({ data: [module, service] }) => {
      const glue = loadGlue();
      glue.initSync({ module });
      glue[service]();
    };
    addEventListener("message", serve, { once: true });
  };
  return `(${start})(${packed.loadGlue})`;
}

/** Every engine can compile an empty module, so only a policy makes that fail. */
function isWasmForbidden() {
  try {
    new WebAssembly.Module(new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]));
    return false;
  } catch {
    return true;
  }
}

/**
 * @param {Element | null} root
 * @param {unknown} error
 */
function explainFailure(root, error) {
  const failure = root?.querySelector("#failure");
  const reason = root?.querySelector("#failure-reason");
  // A panic has already explained itself.
  if (!failure?.hasAttribute("hidden") || !reason) return;
  if (typeof WebAssembly !== "object") {
    reason.textContent = "Fern needs WebAssembly, which this browser lacks or has switched off.";
  } else if (isWasmForbidden()) {
    reason.textContent = "This site’s Content-Security-Policy forbids WebAssembly. Its script-src needs 'wasm-unsafe-eval'.";
  } else if (error instanceof WebAssembly.CompileError || !window.DecompressionStream) {
    reason.textContent = `Fern needs a newer browser: Chrome 105, Firefox 113, Safari 16.4 or later. ${error}`;
  } else {
    reason.textContent = `Something went wrong. Reloading the page may help. ${error}`;
  }
  failure.removeAttribute("hidden");
}

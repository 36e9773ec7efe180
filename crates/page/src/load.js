// Unpacks and starts a wasm module that travels inside a script, for the page and for the element.
/* exported explainFailure, gunzip, load, workerScript */

/**
 * Each two characters hold 13 bits. The digits run from # to ~, leaving out the backslash.
 * @param {string} text
 * @param {number} size
 * @returns {Uint8Array<ArrayBuffer>}
 */
function decodeBase91(text, size) {
  const [codes, bytes] = [new TextEncoder().encode(text), new Uint8Array(size)];
  for (let from = 0, to = 0, bits = 0, count = 0; to < size; from += 2) {
    const high = codes[from];
    const low = codes[from + 1];
    bits |= ((high - (high < 92 ? 35 : 36)) * 91 + low - (low < 92 ? 35 : 36)) << count;
    for (count += 13; count >= 8; count -= 8, bits >>= 8) bytes[to++] = bits;
  }
  return bytes;
}

/**
 * Starts a module, and returns its exports.
 * @template Exports
 * @param {Packed<Exports>} packed
 * @param {(bytes: Uint8Array<ArrayBuffer>) => Promise<ArrayBuffer>} unpack
 */
async function load({ size, base91, loadGlue }, unpack) {
  const [bytes, glue] = [await unpack(decodeBase91(base91, size)), loadGlue()];
  await glue({ module_or_path: bytes });
  return glue;
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
function gunzip(bytes) {
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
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
  const [failure, reason] = ["#failure", "#failure-reason"].map((id) => root?.querySelector(id));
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

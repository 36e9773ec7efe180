// Probes watch a page from outside, by wrapping the browser's own functions, so that any page is measured in the same
// way. Each is sent to the browser as text. It can therefore use nothing else of this file, and it leaves what it
// finds in a global variable.

/**
 * The milliseconds to a draw call and to its pixels, from the last click or else from the opening of the page.
 * @typedef {{ toCall: number, toPixels: number }} Draw
 */

/** Lists each `Draw` in `draws`. */
export function watchDraws() {
  /** @type {Draw[]} */
  const draws = [];
  Object.assign(window, { draws });

  let start = 0;
  /** @param {Event} event */
  function noteClick(event) {
    start = event.timeStamp;
  }
  addEventListener("click", noteClick, { capture: true });

  const prototype = WebGL2RenderingContext.prototype;
  const drawArrays = prototype.drawArrays;
  prototype.drawArrays = function (mode, first, count) {
    drawArrays.call(this, mode, first, count);
    const toCall = performance.now() - start;
    // Drawing is asynchronous. Reading a pixel back waits until it is done.
    this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
    draws.push({ toCall, toPixels: performance.now() - start });
  };
}

/**
 * Clicks the picture again and again, from the moment that it exists, and sets `secondFernShown` to the milliseconds
 * from the opening of the page to the pixels of fern 2.
 */
export function clickUntilObeyed() {
  // The shortest interval that browsers allow a repeating timer.
  const CLICK_INTERVAL = 4;
  const clicker = setInterval(() => {
    // Once the page has taken a click, a second one would swap the ferns back before fern 2 was drawn.
    const caption = document.getElementById("caption")?.textContent ?? "";
    if (!caption.includes("Fern 2")) document.getElementById("canvas")?.click();
  }, CLICK_INTERVAL);

  /**
   * Fern 1's mean point is below the middle of the view, at about -0.16 in clip space, and fern 2's is above it, at
   * about 0.22. Every hundredth vertex is plenty to tell which.
   * @param {ArrayBufferView} data x, y, x, y, …
   */
  function isSecondFern(data) {
    const numbers = new Float32Array(data.buffer, data.byteOffset, data.byteLength / Float32Array.BYTES_PER_ELEMENT);
    let sumOfHeights = 0;
    for (let vertex = 0; 2 * vertex < numbers.length; vertex += 100) {
      sumOfHeights += numbers[2 * vertex + 1];
    }
    return sumOfHeights > 0;
  }

  const prototype = WebGL2RenderingContext.prototype;
  const { bufferData, drawArrays } = prototype;
  let holdsSecondFern = false;
  /** @param {unknown[]} values */
  prototype.bufferData = function (...values) {
    const [, data] = values;
    if (ArrayBuffer.isView(data)) holdsSecondFern = isSecondFern(data);
    Reflect.apply(bufferData, this, values);
  };
  prototype.drawArrays = function (mode, first, count) {
    drawArrays.call(this, mode, first, count);
    if (!holdsSecondFern || "secondFernShown" in window) return;
    clearInterval(clicker);
    // Drawing is asynchronous. Reading a pixel back waits until it is done.
    this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
    Object.assign(window, { secondFernShown: performance.now() });
  };
}

/**
 * Times every animation frame and event listener, and keeps these in `tasks`:
 * - `longest`: the most milliseconds that one of them took, less what it spent in WebGL;
 * - `longestInGl`: the most that one spent in WebGL;
 * - `framesOnOrder`: the animation frames that were asked for and have yet to come;
 * - `lastDraw`: when the last draw call ended.
 */
export function watchTasks() {
  const tasks = { longest: 0, longestInGl: 0, framesOnOrder: 0, lastDraw: 0 };
  Object.assign(window, { tasks });

  let totalInGl = 0;
  const prototype = WebGL2RenderingContext.prototype;
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof method !== "function") continue;
    /**
     * @this {WebGL2RenderingContext}
     * @param {unknown[]} values
     */
    const timedMethod = function (...values) {
      const start = performance.now();
      const result = method.apply(this, values);
      const end = performance.now();
      totalInGl += end - start;
      if (name === "drawArrays") tasks.lastDraw = end;
      return result;
    };
    Reflect.set(prototype, name, timedMethod);
  }

  /** @param {() => void} task */
  function runTimed(task) {
    const start = performance.now();
    const inGlBefore = totalInGl;
    task();
    const inGl = totalInGl - inGlBefore;
    tasks.longest = Math.max(tasks.longest, performance.now() - start - inGl);
    tasks.longestInGl = Math.max(tasks.longestInGl, inGl);
  }

  const requestFrame = requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) => {
    tasks.framesOnOrder++;
    return requestFrame((time) => {
      tasks.framesOnOrder--;
      runTimed(() => callback(time));
    });
  };

  const addListener = EventTarget.prototype.addEventListener;
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    if (typeof listener === "function") {
      addListener.call(this, type, (event) => runTimed(() => listener(event)), options);
    } else {
      addListener.call(this, type, listener, options);
    }
  };
}

/** Keeps the memory of the main thread's latest wasm module in `wasmMemory`. */
export function watchMemory() {
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const instantiate = Reflect.get(WebAssembly, name);
    /** @param {unknown[]} values */
    const watched = async (...values) => {
      const result = await instantiate(...values);
      // A module that was compiled already yields a bare instance.
      const instance = result.instance ?? result;
      Object.assign(window, { wasmMemory: instance.exports.memory });
      return result;
    };
    Reflect.set(WebAssembly, name, watched);
  }
}

/** Lists in `drawnTimes` when each <fern-view> says that it has drawn. */
export function watchElements() {
  /** @type {number[]} */
  const drawnTimes = [];
  Object.assign(window, { drawnTimes });
  document.addEventListener("drawn", () => drawnTimes.push(performance.now()), { capture: true });
}

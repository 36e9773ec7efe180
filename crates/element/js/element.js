// The custom element. It hands its attributes to the wasm, which does the rest.
/* global ELEMENT, MARKUP, explainFailure, load, workerScript */

/** Those that decide the scene, the other texts, and those that are there or not. */
const SCENE = ["preset", "scene", "src", "system", "entry", "look", "color", "palette", "background", "points", "iters", "view", "film"];
const TEXTS = [...SCENE, "alt"];
const SWITCHES = ["controls", "paused"];

/** The one module of all elements, which the first of them loads. */
let engine = /** @type {Promise<ReturnType<typeof ELEMENT.loadGlue>> | undefined} */ (undefined);

/**
 * The bytes at an address, or why there are none.
 * @param {string} address
 * @param {AbortSignal} signal
 */
async function fetchFile(address, signal) {
  try {
    const response = await fetch(address, { signal });
    return response.ok ? new Uint8Array(await response.arrayBuffer()) : `src: the server answered ${response.status} for ${address}`;
  } catch {
    const why = location.protocol === "file:" ? "a page that is opened as a file may not read others; put the text in system" : "its server is out of reach, or does not allow it";
    return `src: ${address} cannot be fetched: ${why}`;
  }
}

// Where a server renders the page there are no elements, and importing this does nothing.
class FernView extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = [...TEXTS, ...SWITCHES];

  #shadow = this.attachShadow({ mode: "open" });
  /** The attributes that the wasm has not heard of. */
  #changed = new Set(SCENE);
  #isUpdateDue = false;
  #onScreen = false;
  /** @type {Embedded | undefined} */
  #instance;
  /** @type {{ address: string, contents: ReturnType<typeof fetchFile>, request: AbortController } | undefined} */
  #file;
  #sight = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.#instance?.set_on_screen(this.#onScreen);
  });

  constructor() {
    super();
    this.#shadow.innerHTML = MARKUP;
    // Every kind of failure ends in this box.
    const reason = this.#part("failure-reason");
    const announce = () => reason.textContent && this.dispatchEvent(new ErrorEvent("error", { message: reason.textContent }));
    new MutationObserver(announce).observe(reason, { childList: true });
  }

  get link() {
    return this.#instance?.link() ?? "";
  }

  connectedCallback() {
    // A property that was set before the script ran hides the real one.
    for (const name of FernView.observedAttributes.filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#sight.observe(this);
    this.#orderUpdate();
  }

  disconnectedCallback() {
    this.#sight.disconnect();
    this.#orderUpdate();
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} now
   */
  attributeChangedCallback(name, before, now) {
    if (before === now) return;
    this.#changed.add(name);
    this.#orderUpdate();
  }

  /** @param {string} id */
  #part(id) {
    return /** @type {HTMLElement} */ (this.#shadow.getElementById(id));
  }

  /** Changes that are made together count as one, and an element that is only moved keeps its state. */
  #orderUpdate() {
    if (this.#isUpdateDue) return;
    this.#isUpdateDue = true;
    queueMicrotask(() => {
      this.#isUpdateDue = false;
      if (this.isConnected) this.#update().catch((error) => explainFailure(this.#part("root"), error));
      else this.#free();
    });
  }

  async #update() {
    const [root, address] = [this.#part("root"), this.getAttribute("src")];
    if (this.hasAttribute("controls")) root.tabIndex = 0;
    else root.removeAttribute("tabindex");
    root.dataset.alt = this.getAttribute("alt") ?? "";
    if (this.#file?.address !== address) {
      this.#file?.request.abort();
      const request = new AbortController();
      this.#file = address ? { address, contents: fetchFile(address, request.signal), request } : undefined;
    }

    const file = this.#file;
    const [{ embed }, contents] = await Promise.all([(engine ??= load(ELEMENT)), file?.contents]);
    if (!this.isConnected || file !== this.#file) return;
    // Events wait until the wasm has returned, so that their listeners may do anything.
    this.#instance ??= embed(root, workerScript(ELEMENT), (kind) => queueMicrotask(() => this.dispatchEvent(new Event(kind))));
    if (SCENE.some((name) => this.#changed.has(name)) && this.#instance) {
      this.#part("failure-reason").textContent = "";
      if (typeof contents === "string") this.#instance.fail(contents);
      else this.#instance.show(this, contents);
    }
    if (this.#changed.has("paused") || this.hasAttribute("paused")) this.#instance?.set_paused(this.hasAttribute("paused"));
    this.#changed.clear();
    this.#instance?.set_on_screen(this.#onScreen);
  }

  #free() {
    this.#instance?.free();
    this.#file?.request.abort();
    [this.#instance, this.#file, this.#changed] = [undefined, undefined, new Set(SCENE)];
    Object.assign(this.#part("canvas"), { width: 0, height: 0 });
  }
}

for (const name of FernView.observedAttributes) {
  Object.defineProperty(FernView.prototype, name, {
    get() {
      return SWITCHES.includes(name) ? this.hasAttribute(name) : (this.getAttribute(name) ?? "");
    },
    set(value) {
      if (SWITCHES.includes(name)) this.toggleAttribute(name, Boolean(value));
      else if (value === null || value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, value);
    },
  });
}

if (globalThis.customElements && !customElements.get("fern-view")) customElements.define("fern-view", FernView);

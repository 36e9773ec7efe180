// The custom element. It hands its attributes to the wasm, which does the rest.
/* global ELEMENT, createMarkup, explainFailure, load, workerScript */

/** The attributes that decide the scene. */
const SCENE = [
  "preset", "scene", "src", "system", "entry",
  "corners", "jump", "turn", "middles", "centre", "rule",
  "look", "color", "palette", "background", "points", "iters", "view", "film",
];
/** The attributes that are there or not. All others hold a text. */
const SWITCHES = ["middles", "centre", "controls", "paused"];

/** A DOM that is only simulated, such as jsdom in a site's tests, shows nothing. There the element just holds its attributes. */
const HAS_SCREEN = "IntersectionObserver" in globalThis;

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
    if (!response.ok) return `src: the server answered ${response.status} for ${address}`;
    return new Uint8Array(await response.arrayBuffer());
  } catch {
    const why = location.protocol === "file:"
      ? "a page that is opened as a file may not read others; put the text in system"
      : "its server is out of reach, or does not allow it";
    return `src: ${address} cannot be fetched: ${why}`;
  }
}

// Where a server renders the page there are no elements, and importing this does nothing.
class FernView extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = [...SCENE, "alt", "controls", "paused"];

  #shadow = this.attachShadow({ mode: "open" });
  /** The attributes that the wasm has not heard of. */
  #changed = new Set(SCENE);
  #isUpdateDue = false;
  #onScreen = false;
  /** @type {Embedded | undefined} */
  #instance;
  /**
   * What `src` leads to.
   * @type {{ address: string, contents: ReturnType<typeof fetchFile>, request: AbortController } | undefined}
   */
  #file;
  /** @type {IntersectionObserver | undefined} */
  #visibility;

  constructor() {
    super();
    this.#shadow.append(...createMarkup());
    // Every kind of failure ends in this box.
    const reason = this.#part("failure-reason");
    const announce = () => {
      const message = reason.textContent;
      if (message) this.dispatchEvent(new ErrorEvent("error", { message }));
    };
    new MutationObserver(announce).observe(reason, { childList: true });
  }

  get link() {
    return this.#instance?.link() ?? "";
  }

  connectedCallback() {
    this.#upgradeProperties();
    if (!HAS_SCREEN) return;
    this.#visibility ??= new IntersectionObserver((entries) => {
      this.#onScreen = entries[entries.length - 1].isIntersecting;
      this.#instance?.set_on_screen(this.#onScreen);
    });
    this.#visibility.observe(this);
    this.#orderUpdate();
  }

  disconnectedCallback() {
    this.#visibility?.disconnect();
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

  /** A property that was set before the script ran hides the real one. So it is taken off, and set again. */
  #upgradeProperties() {
    for (const name of FernView.observedAttributes) {
      if (!Object.hasOwn(this, name)) continue;
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** Changes that are made together count as one, and an element that is only moved keeps its state. */
  #orderUpdate() {
    if (this.#isUpdateDue || !HAS_SCREEN) return;
    this.#isUpdateDue = true;
    queueMicrotask(() => {
      this.#isUpdateDue = false;
      if (this.isConnected) this.#update().catch((error) => explainFailure(this.#part("root"), error));
      else this.#free();
    });
  }

  async #update() {
    const root = this.#part("root");
    if (this.hasAttribute("controls")) root.tabIndex = 0;
    else root.removeAttribute("tabindex");
    root.dataset.alt = this.getAttribute("alt") ?? "";
    this.#followSource();

    const file = this.#file;
    engine ??= load(ELEMENT);
    const [{ embed }, contents] = await Promise.all([engine, file?.contents]);
    // Meanwhile the element may have left the page, or a later update may have asked for another file.
    if (!this.isConnected || file !== this.#file) return;

    this.#instance ??= embed(root, workerScript(ELEMENT), (kind) => this.#announce(kind));
    if (this.#instance) this.#tellChanges(this.#instance, contents);
    this.#changed.clear();
    this.#instance?.set_on_screen(this.#onScreen);
  }

  /** If `src` has changed, gives up the old file and starts to fetch the new one. */
  #followSource() {
    const address = this.getAttribute("src");
    if (this.#file?.address === address) return;
    this.#file?.request.abort();
    if (address) {
      const request = new AbortController();
      this.#file = { address, contents: fetchFile(address, request.signal), request };
    } else {
      this.#file = undefined;
    }
  }

  /**
   * @param {Embedded} instance
   * @param {Uint8Array | string | undefined} contents The bytes that `src` led to, or why there are none.
   */
  #tellChanges(instance, contents) {
    if (SCENE.some((name) => this.#changed.has(name))) {
      this.#part("failure-reason").textContent = "";
      if (typeof contents === "string") instance.fail(contents);
      else instance.show(this, contents);
    }
    // A new scene starts to play, so a pause is told again even if it has not changed.
    const isPaused = this.hasAttribute("paused");
    if (isPaused || this.#changed.has("paused")) instance.set_paused(isPaused);
  }

  /**
   * An event waits until the wasm has returned, so that its listeners may do anything.
   * @param {string} kind
   */
  #announce(kind) {
    queueMicrotask(() => this.dispatchEvent(new Event(kind)));
  }

  /** Gives back all that the element holds. If it comes into a page again, it starts afresh. */
  #free() {
    this.#instance?.free();
    this.#instance = undefined;
    this.#file?.request.abort();
    this.#file = undefined;
    this.#changed = new Set(SCENE);

    // A canvas keeps its pixels' memory until it has no size.
    const canvas = /** @type {HTMLCanvasElement} */ (this.#part("canvas"));
    canvas.width = 0;
    canvas.height = 0;
  }
}

// Each attribute is reflected in a property of the same name, as on the browser's own elements.
for (const name of FernView.observedAttributes) {
  Object.defineProperty(FernView.prototype, name, {
    get() {
      if (SWITCHES.includes(name)) return this.hasAttribute(name);
      return this.getAttribute(name) ?? "";
    },
    set(value) {
      if (SWITCHES.includes(name)) this.toggleAttribute(name, Boolean(value));
      else if (value === null || value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, value);
    },
  });
}

// A page may load this script twice, but a name can be defined only once.
if (globalThis.customElements && !customElements.get("fern-view")) {
  customElements.define("fern-view", FernView);
}

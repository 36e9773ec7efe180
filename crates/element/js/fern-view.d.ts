// The types of the npm package.

export interface FernViewEventMap extends HTMLElementEventMap {
  /** The picture is finished, or a film has begun. */
  drawn: Event;
  /** The scene has changed, by an attribute or by the user. */
  change: Event;
  /** Nothing can be drawn, and `message` says why. */
  error: ErrorEvent;
}

/** Draws an iterated function system. Each property but `link` mirrors the attribute of its name. */
export class FernView extends HTMLElement {
  /** A built-in system, such as `fern2`. Give only one of this, `scene`, `src` and `system`. */
  preset: string;
  /** A link from Fern's page, or its part from `#` on. */
  scene: string;
  /** The address of a file of systems, or of a PNG that Fern saved. */
  src: string;
  /** The text of a system, in any notation that Fern reads. */
  system: string;
  /** An entry of a collection, by name or as `#N`. */
  entry: string;
  look: "" | "dots" | "smooth" | "steps" | "best";
  color: string;
  palette: string;
  background: string;
  points: string;
  iters: string;
  /** `fit`, `course`, or `x,y,height`. */
  view: string;
  film: "" | "none" | "dive" | "loop" | "sway" | "lesson" | `morph ${string}`;
  /** The text alternative. */
  alt: string;
  controls: boolean;
  paused: boolean;
  /** What is showing, as a value for `scene`. Empty until the element has started. */
  readonly link: string;

  addEventListener<Kind extends keyof FernViewEventMap>(
    kind: Kind,
    listener: (this: FernView, event: FernViewEventMap[Kind]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(kind: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "fern-view": FernView;
  }
}

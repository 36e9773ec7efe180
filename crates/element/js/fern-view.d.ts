// The types of the npm package.

export interface FernViewEventMap extends HTMLElementEventMap {
  /** The picture is finished, or a film has begun. */
  drawn: Event;
  /** The scene has changed, by an attribute or by the user. */
  change: Event;
  /** Nothing can be drawn, and `message` says why. */
  error: ErrorEvent;
}

export type FernViewLook = "" | "dots" | "smooth" | "steps" | "best";
export type FernViewFilm = "" | "none" | "dive" | "loop" | "sway" | "lesson" | `morph ${string}`;

/** Setting a property to one of these removes its attribute. */
type Unset = null | undefined;

/** Draws an iterated function system. Each property but `link` mirrors the attribute of its name. */
export class FernView extends HTMLElement {
  /** A built-in system, such as `fern2`. Give only one of this, `scene`, `src`, `system` and `corners`. */
  get preset(): string;
  set preset(value: string | Unset);
  /** A link from Fern's page, or its part from `#` on. */
  get scene(): string;
  set scene(value: string | Unset);
  /** The address of a file of systems, or of a PNG that Fern saved. */
  get src(): string;
  set src(value: string | Unset);
  /** The text of a system, in any notation that Fern reads. */
  get system(): string;
  set system(value: string | Unset);
  /** An entry of a collection, by name or as `#N`. */
  get entry(): string;
  set entry(value: string | Unset);
  /** The chaos game on a regular polygon with 3 to 12 corners. */
  get corners(): string;
  set corners(value: string | number | Unset);
  /** The share of the way to the corner, or `touch`. */
  get jump(): string;
  set jump(value: string | number | Unset);
  /** Degrees anticlockwise round the corner, after each jump. */
  get turn(): string;
  set turn(value: string | number | Unset);
  /** Whether the middles of the sides are jumped to as well. */
  middles: boolean;
  /** Whether the centre is jumped to as well. */
  centre: boolean;
  /** Which map may follow which, such as `not-same`. */
  get rule(): string;
  set rule(value: string | Unset);
  get look(): FernViewLook;
  set look(value: FernViewLook | Unset);
  get color(): string;
  set color(value: string | Unset);
  get palette(): string;
  set palette(value: string | Unset);
  get background(): string;
  set background(value: string | Unset);
  get points(): string;
  set points(value: string | number | Unset);
  get iters(): string;
  set iters(value: string | number | Unset);
  /** `fit`, `course`, or `x,y,height`. */
  get view(): string;
  set view(value: string | Unset);
  get film(): FernViewFilm;
  set film(value: FernViewFilm | Unset);
  /** The text alternative. */
  get alt(): string;
  set alt(value: string | Unset);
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
  removeEventListener<Kind extends keyof FernViewEventMap>(
    kind: Kind,
    listener: (this: FernView, event: FernViewEventMap[Kind]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(kind: string, listener: EventListenerOrEventListenerObject, options?: boolean | EventListenerOptions): void;
}

/** What the tag takes in JSX, beside all that any element does. */
export interface FernViewAttributes {
  preset?: string | Unset;
  scene?: string | Unset;
  src?: string | Unset;
  system?: string | Unset;
  entry?: string | Unset;
  corners?: string | number | Unset;
  jump?: string | number | Unset;
  turn?: string | number | Unset;
  middles?: boolean | Unset;
  centre?: boolean | Unset;
  rule?: string | Unset;
  look?: FernViewLook | Unset;
  color?: string | Unset;
  palette?: string | Unset;
  background?: string | Unset;
  points?: string | number | Unset;
  iters?: string | number | Unset;
  view?: string | Unset;
  film?: FernViewFilm | Unset;
  alt?: string | Unset;
  controls?: boolean | Unset;
  paused?: boolean | Unset;
  ondrawn?: ((event: Event) => unknown) | Unset;
  onchange?: ((event: Event) => unknown) | Unset;
  onerror?: ((event: ErrorEvent) => unknown) | Unset;
}

declare global {
  interface HTMLElementTagNameMap {
    "fern-view": FernView;
  }
}

// Most projects have no types of React. For them this does nothing, and its errors are to be ignored.
// @ts-ignore
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // @ts-ignore
      "fern-view": DetailedHTMLProps<Omit<HTMLAttributes<FernView>, "color">, FernView> & FernViewAttributes;
    }
  }
}

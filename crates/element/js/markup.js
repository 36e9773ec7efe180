// What is inside each <fern-view>. src/guest.rs finds its parts by their ids.
/* exported createMarkup */

const STYLE = `
:host {
  display: block;
  position: relative;
  width: 20rem;
  max-width: 100%;
  aspect-ratio: 1;
  overflow: hidden;
}
:host([hidden]), [hidden] { display: none !important; }
#root {
  all: initial;
  position: absolute;
  inset: 0;
  background: var(--backdrop);
  color: #dce8df;
  font: 14px/1.4 system-ui, sans-serif;
  container-type: size;
  --bar: #111a15e0;
}
#root[data-light] { color: #16241b; --bar: #f2f6f2e8; }
#root[data-clear] { color: inherit; }
#root[data-clear] #bar { color: #dce8df; }
#root:focus-within::after {
  content: "";
  position: absolute;
  inset: 0;
  border: 2px solid #37b34a;
  pointer-events: none;
}

#stage {
  position: absolute;
  inset: 0;
  overflow: hidden;
  pointer-events: none;
  -webkit-user-select: none;
  user-select: none;
}
[tabindex] #stage { pointer-events: auto; cursor: grab; }
:focus-within #stage { touch-action: none; }
#canvas { position: absolute; transform-origin: 0 0; }
#top-left { position: absolute; top: 0; left: 0; }
#top-right { position: absolute; top: 0; right: 0; }
#bottom-left { position: absolute; bottom: 0; left: 0; }
#pointer, #pointer svg { position: absolute; width: 100%; height: 100%; }
#arrow { fill: none; stroke: currentColor; stroke-width: 2.5; stroke-linecap: round; }
#lesson-corners span {
  position: absolute;
  display: grid;
  place-items: center;
  box-sizing: border-box;
  width: 2em;
  height: 2em;
  margin: -1em;
  border: .18em solid var(--map);
  border-radius: 50%;
  background: #0a100d;
  color: #dce8df;
  font-weight: 600;
  line-height: 1;
}
#lesson-corners [data-chosen] { background: #dce8df; color: #0a100d; box-shadow: 0 0 0 .25em var(--map); }
#lesson-corners [data-barred] {
  border-color: #ffa08c;
  background: linear-gradient(135deg, #0a100d 46%, #ffa08c 0 54%, #0a100d 0);
  color: #9bb0a2;
}

p { margin: 0; }
#lesson {
  position: absolute;
  inset: 0 0 auto;
  padding: .4em .8em;
  font-size: clamp(11px, 3.2cqmin, 24px);
  text-align: center;
}
#arithmetic { white-space: pre; font-variant-numeric: tabular-nums; }
[data-lesson] #stage { top: clamp(70px, 20cqmin, 150px); }
[data-lesson][tabindex] #stage { bottom: 44px; }

#bar, #player { display: flex; align-items: center; gap: 2px; }
#bar { position: absolute; inset: auto 6px 6px; justify-content: end; pointer-events: none; }
#root:not([tabindex]) #bar { display: none; }
[data-lesson] #bar > button { display: none; }
#player { flex: 1; min-width: 0; padding-right: 8px; }
#player, button { border-radius: 7px; background: var(--bar); pointer-events: auto; }
button {
  min-width: 32px;
  height: 32px;
  padding: 0 8px;
  border: 0;
  color: inherit;
  font: inherit;
  cursor: pointer;
}
button[aria-disabled=true] { opacity: .5; cursor: default; }
#time { flex: 1; min-width: 0; accent-color: #37b34a; }
@media (hover: hover) { #root:not(:hover, :focus-within) #bar { opacity: .7; } }
@media print { #bar { display: none; } }

#failure {
  position: absolute;
  inset: 0;
  display: grid;
  align-content: safe center;
  padding: 1em;
  overflow: auto;
  background: #0a100d;
  color: #ffa08c;
  overflow-wrap: anywhere;
}
`;

const SVG_TAGS = ["svg", "path"];

/**
 * The markup is built from elements, since a site that requires Trusted Types lets no text be parsed as HTML.
 * @param {string} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} [children]
 */
function create(tag, attributes = {}, children = []) {
  const element = SVG_TAGS.includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function createStage() {
  const arrow = create("svg", { "aria-hidden": "true" }, [create("path", { id: "arrow" })]);
  return create("div", { id: "stage" }, [
    // These tell how the host's page has transformed the stage.
    create("div", { id: "top-left" }),
    create("div", { id: "top-right" }),
    create("div", { id: "bottom-left" }),
    create("canvas", { id: "canvas", role: "img" }),
    create("div", { id: "lesson-corners", "aria-hidden": "true", hidden: "" }),
    create("div", { id: "pointer", hidden: "" }, [arrow]),
  ]);
}

function createLesson() {
  return create("div", { id: "lesson", hidden: "" }, [
    create("p", { id: "narration", "aria-live": "polite" }),
    create("p", { id: "arithmetic" }),
    create("table", { id: "lesson-maps", hidden: "" }),
  ]);
}

function createBar() {
  return create("div", { id: "bar" }, [
    create("div", { id: "player", hidden: "" }, [
      create("button", { id: "play", "data-do": "pause" }),
      create("input", { id: "time", "data-do": "time", type: "range", min: "0", max: "1", step: "0.002", "aria-label": "Time" }),
    ]),
    create("button", { "data-do": "zoom", value: "out", "aria-label": "Zoom out" }, ["\u2212"]),
    create("button", { "data-do": "zoom", value: "in", "aria-label": "Zoom in" }, ["+"]),
    create("button", { id: "fit", "data-do": "fit" }, ["Fit"]),
  ]);
}

/**
 * @param {string} id
 * @param {Node} content
 */
function createTemplate(id, content) {
  const template = /** @type {HTMLTemplateElement} */ (create("template", { id }));
  template.content.append(content);
  return template;
}

/** A row of the lesson's table has a map's number, its six coefficients and its probability. */
function createRowTemplate() {
  const cells = [..."abcdefp"].map(() => create("td"));
  return createTemplate("new-print-row", create("tr", {}, [create("th"), ...cells]));
}

function createMarkup() {
  // The root has a tabindex only if the element has `controls`. The style goes by that.
  const root = create("div", { id: "root", role: "group" }, [
    create("div", { id: "viewer" }, [createStage(), createLesson(), createBar()]),
    create("div", { id: "failure", role: "alert", hidden: "" }, [create("p", { id: "failure-reason" })]),
    createRowTemplate(),
    createTemplate("new-lesson-corner", create("span")),
  ]);
  return [create("style", {}, [STYLE]), root];
}

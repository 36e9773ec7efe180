// What is inside each <fern-view>. src/guest.rs finds its parts by their ids.
/* exported MARKUP */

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
#pointer, #pointer svg { position: absolute; width: 100%; height: 100%; }
#arrow { fill: none; stroke: currentColor; stroke-width: 2.5; stroke-linecap: round; }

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

// The root has a tabindex only if the element has `controls`. The style goes by that.
const MARKUP = `<style>${STYLE}</style>
<div id="root" role="group">
  <div id="viewer">
    <div id="stage">
      <canvas id="canvas" role="img"></canvas>
      <div id="pointer" hidden><svg aria-hidden="true"><path id="arrow"/></svg></div>
    </div>
    <div id="lesson" hidden>
      <p id="narration" aria-live="polite"></p>
      <p id="arithmetic"></p>
      <table id="lesson-maps" hidden></table>
    </div>
    <div id="bar">
      <div id="player" hidden>
        <button id="play" data-do="pause"></button>
        <input id="time" data-do="time" type="range" min="0" max="1" step="0.002" aria-label="Time">
      </div>
      <button data-do="zoom" value="out" aria-label="Zoom out">&minus;</button>
      <button data-do="zoom" value="in" aria-label="Zoom in">+</button>
      <button id="fit" data-do="fit">Fit</button>
    </div>
  </div>
  <div id="failure" role="alert" hidden><p id="failure-reason"></p></div>
  <template id="new-print-row"><tr><th></th><td></td><td></td><td></td><td></td><td></td><td></td><td></td></tr></template>
</div>`;

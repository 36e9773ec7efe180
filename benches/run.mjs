// `make bench` runs every part of the benchmark, and `make bench ONLY="course opening"` the parts that are named.
// docs/performance.md says what each measures, and lists the environment variables that name the peers.
import { colour, listing, maps, scaling, threads } from "./command/costs.mjs";
import { course } from "./command/course.mjs";
import { film } from "./command/film.mjs";
import { memory } from "./command/memory.mjs";
import { rules } from "./command/rules.mjs";
import { noise, rivals } from "./command/smooth.mjs";
import { zoom } from "./command/zoom.mjs";
import { collection } from "./page/collection.mjs";
import { element } from "./page/element.mjs";
import { click, opening } from "./page/latency.mjs";
import { points } from "./page/points.mjs";
import { smooth } from "./page/smooth.mjs";
import { soak } from "./page/soak.mjs";
import { tasks } from "./page/tasks.mjs";
import { fits, morphs, recovery, ruleSurvey, survey } from "./surveys/run.mjs";

/** @type {Record<string, () => void | Promise<void>>} */
const PARTS = {
  // What most people do: the course's assignment, and opening the page.
  course,
  opening,
  points,
  // The rest of the command.
  rivals,
  noise,
  maps,
  zoom,
  threads,
  scaling,
  memory,
  listing,
  colour,
  film,
  rules,
  // The long surveys.
  survey,
  "rule-survey": ruleSurvey,
  morphs,
  fits,
  recovery,
  // The rest of the page.
  click,
  smooth,
  collection,
  element,
  tasks,
  soak,
};

const allNames = Object.keys(PARTS);
const givenNames = process.argv.slice(2);
for (const name of givenNames) {
  if (!allNames.includes(name)) {
    console.error(`The benchmark has no part called ${name}. Its parts are: ${allNames.join(" ")}`);
    process.exit(2);
  }
}

const names = givenNames.length > 0 ? givenNames : allNames;
for (const name of names) {
  console.log(`\n== ${name}`);
  await PARTS[name]();
}

// `make bench` runs every benchmark; `make bench ONLY=name` runs some.
import { latency, soak, tasks } from "./page.mjs";
import { points } from "./points.mjs";

const benchmarks = { points, latency, tasks, soak };
const wanted = process.argv.slice(2);
for (const [name, benchmark] of Object.entries(benchmarks)) {
  if (wanted.length === 0 || wanted.includes(name)) await benchmark();
}

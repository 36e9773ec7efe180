// `make bench` runs every benchmark; `make bench ONLY=name` runs some.
import { command } from "./command.mjs";
import { latency, soak, tasks } from "./page.mjs";
import { points } from "./points.mjs";

const benchmarks = { points, command, latency, tasks, soak };
const wanted = process.argv.slice(2);
for (const [name, benchmark] of Object.entries(benchmarks)) {
  if (wanted.length === 0 || wanted.includes(name)) await benchmark();
}

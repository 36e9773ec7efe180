// Smooth pictures: against rivals at equal samples, and against the earlier release at equal noise.
import { FERN_2, IFS, SMOOTH, SMOOTH_PRESETS, drawing, systemInfo } from "../support/ifs.mjs";
import { matchReleasedNoise } from "../support/noise.mjs";
import { timeProcess } from "../support/process.mjs";
import { race } from "../support/race.mjs";
import { releasedCommand } from "../support/release.mjs";
import { figure, report, reportRatio, reportSkipped } from "../support/report.mjs";
import { scratchPath, writeScratch } from "../support/scratch.mjs";
import { raceSlowRivals, reportAgainstRelease, timeBothBuilds } from "./comparison.mjs";
import { NO_BLUR, framing, xform } from "./flam3.mjs";
import { textbookTimer } from "./textbook.mjs";

/** Fern 2 against the textbook loop, and against the flam3-render that FLAM3_RENDER names. */
export async function rivals() {
  const work = "smooth fern 2, 10⁸ samples";
  const words = drawing(...FERN_2, ...SMOOTH);
  const flam3 = process.env.FLAM3_RENDER;

  /** @type {Record<string, () => number>} */
  const others = { textbook: textbookTimer({ style: "smooth", points: 1e8, steps: 1, size: 1000 }) };
  if (flam3) others.flam3 = flam3Timer(flam3);
  const times = await raceSlowRivals(words, others);
  reportRatio(`${work}, against the textbook loop`, times.textbook, times.ours, "faster");
  if (flam3) {
    reportRatio(`${work}, against flam3`, times.flam3, times.ours, "faster");
  } else {
    reportSkipped(`${work}, against flam3`, "FLAM3_RENDER");
  }

  const { timing } = await timeBothBuilds(11, { timing: words });
  reportAgainstRelease(work, timing);
}

/**
 * A function that times flam3 on the same picture. Its quality is samples a pixel, so 100 makes 10⁸ in all.
 * @param {string} program
 */
function flam3Timer(program) {
  const fern = systemInfo(FERN_2);
  const xforms = fern.maps.map((map) => xform(map, 0));
  const flame = `<flame ${framing(fern, 1000, 1000)} quality="100" ${NO_BLUR} palette="15">${xforms.join("")}</flame>`;
  const variables = {
    in: writeScratch("fern2.flame", flame),
    out: scratchPath("flam3.png"),
    nthreads: "1",
    verbose: "0",
  };
  return () => timeProcess(program, [], variables);
}

/** The time in which we reach the noise of the release's default picture, and the time of our own default. */
export async function noise() {
  let productOfRatios = 1;
  for (const preset of SMOOTH_PRESETS) {
    const { samples, releasedNoise, ourNoise } = matchReleasedNoise(["-preset", preset, "-size", 1000]);
    const words = drawing("-preset", preset, "-style", "smooth");
    const { released, atEqualNoise, byDefault } = await race(11, {
      released: () => timeProcess(releasedCommand(), words),
      atEqualNoise: () => timeProcess(IFS, [...words, "-points", samples]),
      byDefault: () => timeProcess(IFS, words),
    });
    reportAgainstRelease(`smooth ${preset} at equal noise`, { ours: atEqualNoise, released });
    reportAgainstRelease("  with the default samples", { ours: byDefault, released });
    report("  the default's noise, in levels of 255", figure(ourNoise), `the release's is ${figure(releasedNoise)}`);
    productOfRatios *= atEqualNoise / released;
  }
  const geometricMean = productOfRatios ** (1 / SMOOTH_PRESETS.length);
  report("the geometric mean, at equal noise", `${figure(geometricMean)}× the time`);
}

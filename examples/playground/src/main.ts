import { radiusBounds } from "@dallr/core";
import { trialRunner } from "./coding/client.js";
import { pictureCode, SYMBOLS } from "./coding/code.js";
import type { Trial } from "./coding/worker.js";
import { count, INTACT, NOISE, scatter, SECOND, setTotal } from "./damage.js";
import { mountains, planet, toRgb } from "./pictures.js";
import { drawChart, type Mark } from "./views/chart.js";
import { byId, percent, setText } from "./views/dom.js";
import { painter } from "./views/painter.js";
import { picker } from "./views/picker.js";
import { showResults, showVerdict } from "./views/results.js";
import { showUncoded } from "./views/uncoded.js";

const MOST_MARKS = 30;
const SLIDERS = [
  { id: "noise", fate: NOISE },
  { id: "mix", fate: SECOND },
] as const;

const radios = (name: string) => [...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`)];
const chosen = (name: string): number => Number(radios(name).find(({ checked }) => checked)?.value);

const codes = radios("rate").map(({ value }) => pictureCode(Number(value)));
const sources = [mountains(), planet()];
const fates = new Uint8Array(SYMBOLS);
let pictures: Trial["pictures"];
let marks: Mark[] = [];
let seed = 1;

const runTrial = trialRunner((trial, reply) => {
  if ("error" in reply) return showVerdict("lost", "The decoder stopped.", reply.error);
  const damage = 1 - count(trial.fates, INTACT) / SYMBOLS;
  const recovered = showResults(trial, damage, reply);
  marks = [...marks, { rate: trial.rate, damage, recovered }].slice(-MOST_MARKS);
  drawChart(byId("chart", SVGElement), codes, marks);
});

const drawSymbols = painter(byId("symbols", HTMLCanvasElement), fates, (symbols) => {
  const fate = chosen("brush");
  for (const symbol of symbols) fates[symbol] = fate;
  damageChanged();
});

function damageChanged(): void {
  for (const { id, fate } of SLIDERS) {
    const share = count(fates, fate) / SYMBOLS;
    byId(id, HTMLInputElement).valueAsNumber = 100 * share;
    setText(`${id}-share`, percent(share));
  }
  const trial = { rate: chosen("rate"), pictures, fates: fates.slice() };
  drawSymbols();
  showUncoded(byId("uncoded", HTMLCanvasElement), trial);
  showVerdict("busy", "Decoding…");
  runTrial(trial);
}

function codeChanged(): void {
  const rate = chosen("rate");
  const { pixels, pipeline } = pictureCode(rate);
  const { expectedRadius: expected, provenRadius: proven } = pipeline.plan;
  pictures = [toRgb(sources[0], pixels), toRgb(sources[1], pixels)];
  setText("size", `${pixels} × ${pixels} pixels in 4 MiB. A lower rate holds less and survives more.`);
  for (const [name, share] of Object.entries({ ...radiusBounds(rate), expected, proven })) {
    setText(`${name}-radius`, percent(share));
  }
  damageChanged();
}

function setDamage(noise: number, mix: number): void {
  fates.fill(INTACT);
  setTotal(fates, NOISE, Math.round(noise * SYMBOLS), seed);
  setTotal(fates, SECOND, Math.round(mix * SYMBOLS), seed);
}

for (const { id, fate } of SLIDERS) {
  const slider = byId(id, HTMLInputElement);
  slider.addEventListener("input", () => {
    setTotal(fates, fate, Math.round((slider.valueAsNumber / 100) * SYMBOLS), seed);
    damageChanged();
  });
}

const actions = {
  scatter: () => scatter(fates, ++seed),
  halves: () => setDamage(0, 0.5),
  clear: () => setDamage(0, 0),
};
for (const [id, action] of Object.entries(actions)) {
  byId(id, HTMLButtonElement).addEventListener("click", () => {
    action();
    damageChanged();
  });
}

for (const radio of radios("rate")) radio.addEventListener("change", codeChanged);

// A picture that is dropped anywhere but on the second one becomes the first.
[document.documentElement, byId("second-zone", HTMLElement)].forEach((zone, i) =>
  picker(["first", "second"][i], zone, sources[i], (picture) => {
    sources[i] = picture;
    codeChanged();
  }),
);

setDamage(0.55, 0);
codeChanged();

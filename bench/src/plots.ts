import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Chart } from "./section.js";

/** Mid tones, which stand out from white and from near black alike. */
const INK = "#777f88";
const COLOURS = ["#2f81f7", "#d9730d", "#1f9d63", "#e0455e", "#a168e8", "#a08c00"];
const BOUND_DASHES = ["9 4", "2 3", "9 3 2 3"];
const [WIDTH, LEGEND_WIDTH] = [720, 190];
const HEADING = { frameAnchor: "top-left", dx: -48 } as const;

/** The stretch of line beside a name in the legend. */
const RULE: Plot.VectorShapeImplementation = {
  draw(context, length) {
    context.moveTo(0, 0);
    context.lineTo(0, -length);
  },
};

/** A chart as an SVG file with no background. */
export function drawChart({ title, x, y, logarithmic, series }: Chart): string {
  const [bounds, measured] = [series.filter(({ bound }) => bound), series.filter(({ bound }) => !bound)];
  const marks = [...measured, ...bounds].flatMap(({ name, points, bound }, i) => {
    const stroke = bound ? INK : COLOURS[i];
    const strokeDasharray = bound ? BOUND_DASHES[i - measured.length] : undefined;
    const style = { stroke, strokeDasharray, strokeWidth: bound ? 1.25 : 2 };
    const key = { frameAnchor: "top-right", dy: 8 + 22 * i } as const;
    return [
      Plot.line(points, style),
      bound ? null : Plot.dot(points, { fill: stroke, r: 3 }),
      Plot.vector([0], { ...key, ...style, dx: 32, length: 28, rotate: 90, shape: RULE }),
      Plot.text([name], { ...key, dx: 54, textAnchor: "start", lineAnchor: "middle" }),
    ];
  });
  const scale = logarithmic ? ({ type: "log", nice: true, ticks: 5 } as const) : { zero: true };
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: WIDTH,
    height: 380,
    marginTop: 56,
    marginRight: LEGEND_WIDTH,
    marginBottom: 48,
    marginLeft: 56,
    ariaLabel: title,
    grid: true,
    x: { ...scale, label: x, labelAnchor: "center", labelArrow: false },
    y: { ...scale, label: null, tickFormat: logarithmic ? "~g" : undefined },
    marks: [
      Plot.text([title], { ...HEADING, dy: -50, fontSize: 15, fontWeight: "bold" }),
      Plot.text([y], { ...HEADING, dy: -28 }),
      ...marks,
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("color", INK);
  svg.setAttribute("font-size", "13");
  return `${svg.outerHTML}\n`;
}

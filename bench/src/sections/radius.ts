import { radiusBounds } from "@dallr/core";
import type { Pattern, RadiusAnswer, RadiusRequest } from "../jobs/radius.js";
import { job, onAllCores } from "../processes.js";
import { MIB } from "../samples.js";
import type { Chart, Row, Section } from "../section.js";

const RATES = { "1/16": 1 / 16, "1/8": 1 / 8, "1/4": 1 / 4, "1/2": 1 / 2, "3/4": 3 / 4 };
const PATTERNS: readonly Pattern[] = ["aimed", "mixture", "burst", "random"];
const MEASURED = ["random", "burst", "mixture", "aimed"] as const;
const BOUNDS = { capacity: "capacity, 1 − R", johnson: "Johnson, 1 − √R", unique: "unique, (1 − R)/2" };

type Measured = { label: string; rate: number } & Record<Pattern, RadiusAnswer>;

const fixed = (share: number): string => share.toFixed(3);

function verdicts({ label, random }: Measured): Row[] {
  const gap = Number(fixed(random.radius - random.plan.expectedRadius));
  const row = { figure: gap, unit: "" };
  return [
    { ...row, work: `Rate ${label}: random less expected is not negative`, target: { atLeast: 0 } },
    { ...row, work: `Rate ${label}: random less expected is small`, target: { atMost: 0.03 } },
  ];
}

function chart(measured: readonly Measured[]): Chart {
  const line = (name: string, value: (point: Measured) => number) => ({
    name,
    points: measured.map((point) => [point.rate, value(point)]),
  });
  const rates = Array.from({ length: 101 }, (_, i) => i / 100);
  return {
    name: "radius",
    title: `Radius against rate, N = ${measured[0].random.plan.symbols.toLocaleString("en-US")}`,
    x: "Rate R",
    y: "Share of the symbols damaged",
    series: [
      ...MEASURED.map((pattern) => line(pattern, (point) => point[pattern].radius)),
      line("proven", ({ random }) => random.plan.provenRadius),
      ...Object.entries(BOUNDS).map(([bound, name]) => ({
        name,
        points: rates.map((rate) => [rate, radiusBounds(rate)[bound as keyof typeof BOUNDS]]),
        bound: true,
      })),
    ],
  };
}

export const radius: Section = {
  name: "radius",
  title: "Radius of the practical profile",
  async run(settings) {
    const { quick } = settings;
    const rates = Object.entries(RATES).filter(([, rate]) => !quick || rate === 1 / 4);
    const effort = {
      encodedBytes: (quick ? 8.5 : 16) * MIB,
      trials: quick ? 2 : 20,
      steps: quick ? 20 : 400,
    };
    const requests = PATTERNS.flatMap((pattern) =>
      rates.map(([, rate]): RadiusRequest => ({ pattern, rate, ...effort })),
    );
    const answers = await onAllCores(requests, (request) => job<RadiusAnswer>(settings, "radius", request));
    const measured = rates.map(([label, rate], r) => {
      const byPattern = PATTERNS.map((pattern, p) => [pattern, answers[p * rates.length + r].answer]);
      return { label, rate, ...Object.fromEntries(byPattern) } as Measured;
    });
    return {
      tables: [
        [
          "Rate|N|Proven|Expected|Random|Burst|Mixture|Aimed|Unique|Johnson|Capacity".split("|"),
          ...measured.map((point) => {
            const { symbols, provenRadius, expectedRadius } = point.random.plan;
            const { unique, johnson, capacity } = radiusBounds(point.rate);
            const found = MEASURED.map((pattern) => point[pattern].radius);
            const shares = [provenRadius, expectedRadius, ...found, unique, johnson, capacity];
            return [point.label, symbols.toLocaleString("en-US"), ...shares.map(fixed)];
          }),
        ],
        [
          [
            "Rate",
            "Actual rate",
            "Row checks",
            "Lift checks",
            "Best attack",
            "Seen to fail at",
            "Best with noise alone",
          ],
          ...measured.map(({ label, aimed: { plan, attack, failsAt, withNoise } }) => [
            label,
            plan.messageBytes / (plan.symbols * plan.symbolBytes),
            plan.parameters.rowChecks,
            plan.parameters.liftChecks,
            attack ?? "",
            fixed(failsAt),
            withNoise === undefined ? "" : fixed(withNoise),
          ]),
        ],
      ],
      rows: measured.flatMap(verdicts),
      charts: [chart(measured)],
    };
  },
};

import {
  paperPipeline,
  planPaper,
  planPractical,
  practicalLimit,
  practicalPipeline,
  type PaperParameters,
  type Pipeline,
  type Plan,
  type PracticalParameters,
  type Request,
} from "@dallr/capacity";
import { DallrError } from "@dallr/core";
import type { ProfileName } from "../types.js";
import { envelopeBytes } from "./envelope.js";

type Wish = Request & { readonly order?: number };

/** What the file layer needs of a profile. */
export interface Profile {
  readonly name: ProfileName;
  /** The byte that stands for it in a frame. */
  readonly id: number;
  /** Its parameters, in the order in which a frame lists them. */
  readonly fields: readonly string[];
  /** The most message bytes of one segment. A profile without it never has a second segment. */
  limit?(wish: Omit<Wish, "bytes">): number;
  /** `asked` is false where the wish's rate is only the default. */
  plan(wish: Wish, asked: boolean): Plan<object>;
  /** Refuses parameters that no code has. */
  pipeline(parameters: object): Pipeline<object>;
}

export const PROFILES: readonly Profile[] = [
  {
    name: "practical",
    id: 1,
    fields: [
      "order",
      "side",
      "rowChecks",
      "liftChecks",
      "degree",
      "innerDimension",
      "innerWidth",
      "innerChecks",
    ],
    limit: practicalLimit,
    plan(wish) {
      try {
        return planPractical(wish);
      } catch (error) {
        // `limit` has vetted the wish by now, so what is refused is a rate that is too high for the size.
        if (!(error instanceof DallrError && error.code === "invalid-parameter")) throw error;
        throw new DallrError(error.code, `${error.message}, or the shards profile (dallr split)`);
      }
    },
    pipeline: (parameters) => practicalPipeline(parameters as PracticalParameters),
  },
  {
    name: "paper",
    id: 2,
    fields: ["degree"],
    plan({ rate, order = 2, ...wish }, asked) {
      if (order !== 2)
        throw new DallrError("invalid-parameter", `the paper profile has order 2, not ${order}`);
      const { messageBytes } = planPaper({ bytes: 0 });
      if (wish.bytes > messageBytes) {
        const most = messageBytes - envelopeBytes(1);
        throw new DallrError(
          "too-large",
          `the paper profile takes files of at most ${most} bytes: use the practical profile`,
        );
      }
      return planPaper(asked ? { ...wish, rate } : wish);
    },
    pipeline: (parameters) => paperPipeline(parameters as PaperParameters),
  },
];

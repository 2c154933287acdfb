import { ccsdsReedSolomon, dvbReedSolomon } from "@dallr/base-codes";
import { exactChannel, seededRandom } from "@dallr/core";
import { randomBlocks } from "../blocks.js";
import { checkSame } from "../measure.js";
import { compilePeer, missing } from "../peers.js";
import type { Row, Section } from "../section.js";

const BLOCKS = 500;

export const presets: Section = {
  name: "presets",
  title: "Agreement of the CCSDS and DVB presets with libfec",
  run(settings) {
    const libfec = compilePeer({ ...settings, quick: true }, "libfec.c", "fec");
    const random = seededRandom(4);
    // libfec is given each standard's own modulus, first root and step, or nothing where it has them built in.
    const cases = [
      { name: "CCSDS", code: ccsdsReedSolomon(), spelt: [] },
      { name: "CCSDS", code: ccsdsReedSolomon({ length: 160 }), spelt: [] },
      { name: "CCSDS", code: ccsdsReedSolomon({ errors: 8 }), spelt: [0x187, 120, 11] },
      { name: "DVB", code: dvbReedSolomon(), spelt: [0x11d, 0, 1] },
    ];
    return cases.map(({ name, code, spelt }): Row => {
      const { length, dimension } = code;
      const errors = (length - dimension) / 2;
      const row = { work: `${name} [${length}, ${dimension}], ${errors} errors`, unit: "blocks" };
      if (!libfec) return { ...row, figure: 0, peer: missing("libfec", "gcc libfec-dev") };
      const size = [BLOCKS, length, dimension, ...spelt];
      const { messages, codewords, damaged } = randomBlocks(code, BLOCKS, errors);
      checkSame(
        `libfec's decoding of our ${row.work}`,
        [libfec(["decode", ...size], damaged).output],
        codewords,
      );
      const theirs = libfec(["encode", ...size], messages).output;
      const decoded = messages.map((_, i) => {
        const { word } = exactChannel({ errors })(
          code,
          theirs.subarray(i * length, (i + 1) * length),
          random,
        );
        return code.decode(word).codeword;
      });
      checkSame(`our decoding of libfec's ${row.work}`, decoded, [theirs]);
      checkSame(`the encoding of ${row.work}`, codewords, [theirs]);
      return {
        ...row,
        figure: BLOCKS,
        note: "Both encode the same bytes, and each corrects the other's blocks.",
      };
    });
  },
};

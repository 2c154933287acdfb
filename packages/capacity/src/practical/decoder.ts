import { subspaceDesign, subspaceRecoverer } from "@dallr/base-codes";
import { xorExpander } from "@dallr/expanders";
import { galoisField } from "@dallr/galois-fields";
import { liftedCorrector, liftedReedSolomon, type LiftedCode } from "@dallr/lifted-rs";
import { tensorDecoder } from "@dallr/tensor";
import { ael, intersect, type TwoLevelDecoder } from "@dallr/transforms";
import { innerErrors, outerShape, outerWidth, type PracticalParameters } from "./parameters.js";

/** AEL ∘ (tensor ∩ lifted Reed-Solomon), as in `thm:main`, with its outer code. */
export function practicalDecoder(parameters: PracticalParameters): {
  code: LiftedCode;
  decoder: TwoLevelDecoder;
} {
  const { order, side, rowChecks, degree, innerDimension, innerWidth, innerChecks } = parameters;
  const field = galoisField(side);
  const width = outerWidth(parameters);

  const code = liftedReedSolomon({ field, width, ...outerShape(parameters) });
  const line = subspaceDesign({
    field,
    points: code.points,
    degreeBound: side - rowChecks,
    width,
    checks: 0,
  });
  const tensor = tensorDecoder(subspaceRecoverer(line, { errors: rowChecks - 1, fillErasures: true }), {
    order,
    rowsAlone: true,
  });
  const outer = intersect(tensor, liftedCorrector(code), { code });

  const block = subspaceDesign({
    field: galoisField(256),
    length: degree,
    degreeBound: innerDimension,
    width: innerWidth,
    checks: innerChecks,
  });
  const inner = subspaceRecoverer(block, { errors: innerErrors(parameters) });
  const graph = xorExpander({ vertices: code.length, degree });
  return { code, decoder: ael({ outer, inner, graph, pad: true }) };
}

import { copyRun } from "@dallr/core";
import type { Field, Matrix, Vector } from "@dallr/galois-fields";
import type { Relation } from "../linear-algebraic/interpolate.js";
import type { SubspaceDesignCode } from "./code.js";

/** The relations, solved for the newest coefficient f_j of every lane. */
interface Recurrence {
  /** How many later coefficients f_j has a part in. */
  readonly reach: number;
  /** What the A_0 contribute to each coefficient, one after another. */
  readonly forcing: Vector;
  /** f_j times this is its part in f_(j+1) … f_(j+reach). */
  readonly feedback: Matrix;
  /** A basis of what may be added to any f_j. */
  readonly freedom: Vector[];
}

/** Reduces the relations until their terms free of X are independent. Undefined if nothing satisfies them. */
function recurrence(code: SubspaceDesignCode, relations: readonly Relation[]): Recurrence | undefined {
  const { field, width, degreeBound } = code;
  const { kernel } = field;
  const rows = relations.length;
  const reach = relations.at(-1)?.degree ?? 0;
  const constantAt = (reach + 1) * width;
  const columns = constantAt + degreeBound + reach;

  return kernel.withScratch((allocate) => {
    const data = allocate(rows * columns);
    relations.forEach(({ lanes, constant }, row) => {
      data.set(lanes, row * columns);
      data.set(constant, row * columns + constantAt);
    });
    let pivots = kernel.eliminate({ rows, columns, data }, true);
    while ((pivots.at(-1) ?? 0) >= width) {
      // The last row's A_l are all multiples of X. So is its A_0 if it has a solution, and X can be cancelled.
      const last = data.subarray((rows - 1) * columns);
      if (last[constantAt] !== 0) return undefined;
      last.copyWithin(0, width, constantAt).fill(0, constantAt - width, constantAt);
      last.copyWithin(constantAt, constantAt + 1)[columns - 1] = 0;
      pivots = kernel.eliminate({ rows, columns, data }, true);
    }

    // Row l is now the equation for lane l, with every other term moved to its right side.
    const solved = allocate(width * columns);
    pivots.forEach((lane, row) => copyRun(solved, lane * columns, data, row * columns, columns));
    kernel.scaleRows({ rows: width, columns, data: solved }, field.vector(width).fill(field.neg(1)));
    const terms = field.vector(columns * width);
    kernel.transpose({ rows: columns, columns: width, data: terms }, { rows: width, columns, data: solved });

    const feedback = { rows: width, columns: reach * width, data: field.vector(width * reach * width) };
    const freedom: Vector[] = [];
    for (let lane = 0; lane < width; lane++) {
      for (let lag = 0; lag < reach; lag++) {
        copyRun(
          feedback.data,
          (lane * reach + lag) * width,
          terms,
          ((lag + 1) * width + lane) * width,
          width,
        );
      }
      if (!pivots.includes(lane))
        freedom.push(terms.slice(lane * width, (lane + 1) * width).fill(1, lane, lane + 1));
    }
    return { reach, forcing: terms.subarray(constantAt * width), feedback, freedom };
  });
}

/** The matrix whose row l is Z^l modulo a monic polynomial, which takes a coefficient to its CRC. */
export function remainderMatrix(field: Field, modulus: readonly number[], width: number): Matrix {
  const columns = modulus.length - 1;
  const data = field.vector(width * columns).fill(1, 0, 1);
  for (let at = columns; at < data.length; at += columns) {
    for (let i = 0; i < columns; i++) {
      data[at + i] = field.sub(i > 0 ? data[at - columns + i - 1] : 0, field.mul(data[at - 1], modulus[i]));
    }
  }
  return { rows: width, columns, data };
}

/**
 * The codewords that satisfy the relations, found one coefficient at a time: the relations fix f_j up to one
 * dimension for each lane that they leave free, and its CRC, `remainders[j]`, takes dimensions away again. The
 * result is an affine space of coefficients, as directions and then an origin. It has no rows if there is no
 * solution, and is undefined if it passed `mostDimensions` on the way.
 */
export function solve(
  code: SubspaceDesignCode,
  relations: readonly Relation[],
  remainders: readonly Matrix[],
  mostDimensions: number,
): Matrix | undefined {
  const { field, width, degreeBound, checks } = code;
  const { kernel } = field;
  const size = degreeBound * width;
  const none = { rows: 0, columns: size, data: field.vector(0) };
  const solved = recurrence(code, relations);
  if (!solved) return none;
  const { reach, forcing, feedback, freedom } = solved;

  return kernel.withScratch((allocate) => {
    // A row is a CRC, the coefficients so far, and their part in the next ones. Row 0 is the origin.
    const stride = checks + forcing.length;
    const capacity = freedom.length === 0 ? 1 : 1 + mostDimensions + freedom.length;
    const data = allocate(capacity * stride);
    const [spare, scalars, newest] = [allocate(stride), allocate(capacity), allocate(capacity * width)];
    const onward = { ...feedback, data: allocate(feedback.data.length) };
    onward.data.set(feedback.data);
    data.set(forcing, checks);
    let rows = 1;

    const block = (start: number, columns: number): Matrix => ({
      rows,
      columns,
      stride,
      data: data.subarray(start),
    });
    const coefficient = (start: number): Matrix => {
      for (let row = 0; row < rows; row++) copyRun(newest, row * width, data, row * stride + start, width);
      return { rows, columns: width, data: newest };
    };
    /** Keeps the solutions that are zero in a column, and says whether any are. Directions stop at `end`. */
    const clear = (column: number, end: number): boolean => {
      let pivot = rows - 1;
      while (pivot >= 0 && data[pivot * stride + column] === 0) pivot--;
      if (pivot <= 0) return pivot < 0;
      copyRun(spare, 0, data, pivot * stride, end);
      rows--;
      data
        .copyWithin(pivot * stride, rows * stride, rows * stride + end)
        .fill(0, rows * stride, rows * stride + end);
      const scale = field.neg(field.inv(spare[column]));
      for (let row = 0; row < rows; row++) scalars[row] = field.mul(scale, data[row * stride + column]);
      kernel.multiplyAdd(
        block(0, end),
        { rows, columns: 1, data: scalars },
        { rows: 1, columns: end, data: spare },
      );
      return true;
    };

    for (let j = 0, at = checks; j < degreeBound; j++, at += width) {
      for (const direction of freedom) data.set(direction, stride * rows++ + at);
      kernel.multiplyAdd(block(0, checks), coefficient(at), remainders[j]);
      for (let i = 0; i < checks; i++) if (!clear(i, at + (reach + 1) * width)) return none;
      if (rows - 1 > mostDimensions) return undefined;
      kernel.multiplyAdd(block(at + width, onward.columns), coefficient(at), onward);
    }
    // The polynomials end here.
    for (let column = checks + size; column < stride; column++) if (!clear(column, stride)) return none;

    const space = { rows, columns: size, data: field.vector(rows * size) };
    for (let row = 0; row < rows; row++)
      copyRun(space.data, (rows - 1 - row) * size, data, row * stride + checks, size);
    return space;
  });
}

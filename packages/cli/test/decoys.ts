import { galoisField, matrices, polynomials } from "@dallr/galois-fields";

const field = galoisField(256);

/**
 * A non-zero inner codeword that vanishes on as many of the `honest` positions as the checks allow. It is
 * Z(x)·G(x), where Z has those roots and G has just enough coefficients to satisfy every check.
 */
function sparseCodeword({ degreeBound, width, checks, moduli, length, points }, honest, residues) {
  const free = Math.floor((degreeBound * checks) / width) + 1;
  // A root at the last message position keeps the padding of the outer symbol zero, so the decoy stays in the list.
  const roots = [degreeBound - 1, ...honest.filter((j) => j !== degreeBound - 1)].slice(
    0,
    degreeBound - free,
  );
  const ring = polynomials(field);
  const vanishing = ring.fromRoots(roots.map((j) => points[j]));
  const columns = free * width;
  const data = field.vector(Math.max(1, moduli.length * checks) * columns);
  residues.forEach((row, r) => {
    for (let t = 0; t < free; t++) {
      const target = data.subarray(r * columns + t * width, r * columns + (t + 1) * width);
      field.kernel.addScaled(target, row, vanishing[Math.floor(r / checks) - t] ?? 0);
    }
  });
  const solution = matrices(field).nullSpace({ rows: data.length / columns, columns, data }).data;
  const word = field.vector(length * width);
  for (let j = 0; j < length; j++) {
    let factor = ring.evaluate(vanishing, points[j]);
    for (let t = 0; t < free; t++, factor = field.mul(factor, points[j])) {
      field.kernel.addScaled(
        word.subarray(j * width, (j + 1) * width),
        solution.subarray(t * width, (t + 1) * width),
        factor,
      );
    }
  }
  return word;
}

/** For each check, its value on each lane: one coefficient of Z^lane modulo that check's modulus. */
function residuesOf({ moduli, checks, width }) {
  return moduli.flatMap((modulus) => {
    const rows = Array.from({ length: checks }, () => field.vector(width));
    let power = Array.from({ length: checks }, (_, i) => Number(i === 0));
    for (let lane = 0; lane < width; lane++) {
      power.forEach((value, i) => (rows[i][lane] = value));
      power = power.map((_, i, old) => (old[i - 1] ?? 0) ^ field.mul(old[checks - 1], modulus[i]));
    }
    return rows;
  });
}

/**
 * Rewrites the `rewritten` symbols of an encoding, in place, so that every block has a second codeword that agrees
 * with all of them and with nearly k honest pieces.
 */
export function plantDecoys(bytes, { symbols, symbolBytes }, inner, graph, rewritten) {
  const residues = residuesOf(inner);
  const edges = Array.from({ length: inner.length }, (_, j) => j);
  for (let block = 0; block < symbols; block++) {
    const honest = edges.filter((j) => !rewritten.has(graph.right(block, j)));
    const difference = sparseCodeword(inner, honest, residues);
    for (const j of edges.filter((edge) => rewritten.has(graph.right(block, edge)))) {
      const at = graph.right(block, j) * symbolBytes + 24 + j * inner.width;
      for (let lane = 0; lane < inner.width; lane++) bytes[at + lane] ^= difference[j * inner.width + lane];
    }
  }
}

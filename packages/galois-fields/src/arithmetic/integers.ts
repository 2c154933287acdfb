/** The distinct prime factors in increasing order, by trial division. */
export function primeFactors(value: number): number[] {
  const factors = [];
  let rest = value;
  for (let divisor = 2; divisor * divisor <= rest; divisor += divisor === 2 ? 1 : 2) {
    if (rest % divisor === 0) factors.push(divisor);
    while (rest % divisor === 0) rest /= divisor;
  }
  return rest > 1 ? [...factors, rest] : factors;
}

/** The digits of the value, lowest first. Zero has none. */
export function toDigits(value: number, base: number): number[] {
  const digits = [];
  for (let rest = value; rest > 0; rest = Math.floor(rest / base)) digits.push(rest % base);
  return digits;
}

/** The value of digits given lowest first. */
export function fromDigits(digits: readonly number[], base: number): number {
  return digits.reduceRight((value, digit) => value * base + digit, 0);
}

/** Square and multiply, for any safe non-negative exponent and any associative product. */
export function power<T>(base: T, exponent: number, one: T, mul: (a: T, b: T) => T): T {
  let result = one;
  for (let square = base, rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = mul(result, square);
    if (rest > 1) square = mul(square, square);
  }
  return result;
}

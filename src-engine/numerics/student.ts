/** P(|T| > |value|) for whole degrees of freedom, by the finite sums of Abramowitz and Stegun, 26.7.3 and 26.7.4. */
export function studentTwoSided(value: number, degreesOfFreedom: number): number {
  const angle = Math.atan(Math.abs(value) / Math.sqrt(degreesOfFreedom));
  const cosine = Math.cos(angle);
  const isOdd = degreesOfFreedom % 2 === 1;
  let sum = 0;
  let term = isOdd ? cosine : 1;
  for (let power = Number(isOdd); power <= degreesOfFreedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  const within = isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
  return Math.max(0, 1 - within);
}

/** How many standard errors an interval of this level reaches to each side. */
export function studentReach(level: number, degreesOfFreedom: number): number {
  const valueAt = (angle: number): number => Math.sqrt(degreesOfFreedom) * Math.tan(angle);
  let [low, high] = [0, Math.PI / 2];
  for (let halving = 0; halving < 52; halving++) {
    const middle = (low + high) / 2;
    if (studentTwoSided(valueAt(middle), degreesOfFreedom) > 1 - level) low = middle;
    else high = middle;
  }
  return valueAt(low);
}

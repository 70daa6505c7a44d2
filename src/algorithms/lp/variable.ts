// The variables of a simplex dictionary. They are immutable, so that saving a dictionary copies
// only two lists of references.

/** An integer bound on one side of a variable; `undefined` is no bound. */
export type Bound = bigint | undefined;

/** Up or down. */
export type Direction = 1 | -1;

/** A coordinate, or an integer form in the coordinates, with its bounds. */
export interface Variable {
  readonly id: number;
  readonly lower: Bound;
  readonly upper: Bound;
  /** The bounds as nearest doubles, for the floating-point filters. */
  readonly lowerEstimate: number;
  readonly upperEstimate: number;
  /** Where the variable rests while it is nonbasic: at a bound, or at an integer between them. */
  readonly rest: bigint;
  readonly canRise: boolean;
  readonly canFall: boolean;
}

/** A variable that rests as near to `near` as its bounds allow. */
export function variableOf(id: number, lower: Bound, upper: Bound, near = 0n): Variable {
  let rest = near;
  if (lower !== undefined && rest < lower) rest = lower;
  if (upper !== undefined && rest > upper) rest = upper;
  return {
    id,
    lower,
    upper,
    lowerEstimate: lower === undefined ? -Infinity : Number(lower),
    upperEstimate: upper === undefined ? Infinity : Number(upper),
    rest,
    canRise: rest !== upper,
    canFall: rest !== lower,
  };
}

/** The bound that a variable meets when it moves in `direction`. */
export function boundOf(variable: Variable, direction: Direction): Bound {
  return direction > 0 ? variable.upper : variable.lower;
}

/** Whether a nonbasic variable has room in the direction of the sign of `move`. */
export function canMove(variable: Variable, move: number): boolean {
  return move > 0 ? variable.canRise : move < 0 && variable.canFall;
}

/** Whether the two bounds meet. */
export function isFixed(variable: Variable): boolean {
  return !variable.canRise && !variable.canFall;
}

/** The direction of a number that is not zero. */
export function directionOf(value: number): Direction {
  return value > 0 ? 1 : -1;
}

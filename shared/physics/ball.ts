// The throwable ball.

export const BALL_RADIUS = 0.3;
export const THROW_SPEED = 17;
export const BALL_LIFE_SECONDS = 120;
/** Throwing another takes away the thrower's oldest. */
export const MAX_BALLS_PER_PLAYER = 6;

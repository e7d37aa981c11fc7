// The built-in styles, by id.

const COLUMNS = 64;
const ROWS = 32;
const TURN = 2 * Math.PI;

/** 1 at `centre`, and nearly 0 two widths away. */
function bell(value, centre, width) {
  return Math.exp(-(((value - centre) / width) ** 2));
}

/** From -1 to 1 and back in straight lines, as creased sheet does. */
function zigzag(turns) {
  return 1 - 4 * Math.abs(turns - Math.round(turns));
}

/** `change` gives the scale less 1, from the place along the joint and down the rows, both from 0 to 1. */
function paint(change, rowSteps = ROWS - 1) {
  return Array.from({ length: ROWS * COLUMNS }, (_, texel) => {
    const amount = change(
      (texel % COLUMNS) / (COLUMNS - 1),
      Math.floor(texel / COLUMNS) / rowSteps,
    );
    return Math.max(0, Math.min(255, Math.round(128 + 256 * amount)));
  });
}

function paintAround(change) {
  return paint(change, ROWS);
}

function through(...points) {
  return Object.fromEntries(points.map((point, i) => [String.fromCharCode(97 + i), point]));
}

/** Folds that fan out from the inside of the bend. */
function folds(along, inside) {
  const fanned = (along - 0.5) / (0.75 + 0.9 * (1 - inside));
  const wave = Math.abs(
    Math.cos(Math.PI * (9 * fanned + 0.22 * Math.sin(9 * inside + 20 * fanned))),
  );
  return 0.36 * (wave - 0.5) * bell(along, 0.5, 0.27);
}

/** The even ridges into which a pipe buckles. */
function ribs(along) {
  return 0.17 * bell(along, 0.5, 0.25) * (zigzag((along - 0.5) * 10.5) + 0.3);
}

/** The diamonds into which a thin can crumples. */
function dents(along, inside) {
  const [rising, falling] = [1, -1].map((way) => zigzag(4 * (along - 0.5) + way * 2.2 * inside));
  return 0.36 * bell(along, 0.5, 0.25) * (Math.max(rising, falling) - 0.7);
}

export const STYLES = {
  muscle: {
    name: 'Muscle',
    curves: {
      frontal: through(
        [0.12, 1],
        [0.23, 1.45],
        [0.31, 1.6],
        [0.39, 1.42],
        [0.48, 0.95],
        [0.62, 1.22],
        [0.85, 1],
      ),
      lateral: through([0.1, 1], [0.29, 1.2], [0.48, 0.98], [0.62, 1.12], [0.85, 1]),
      radial: through([0.48, 1], [0.64, 1.12], [0.88, 1]),
    },
    textures: {
      lateral: paint((along, inside) => -0.13 * bell(along, 0.29, 0.13) * bell(inside, 0.52, 0.07)),
      radial: paintAround(
        (along, around) => 0.06 * bell(along, 0.66, 0.13) * Math.sin(TURN * (3 * around + along)),
      ),
    },
  },
  cloth: {
    name: 'Cloth',
    curves: {
      lateral: through([0.25, 1], [0.5, 1.1], [0.75, 1]),
      radial: through([0.2, 1], [0.5, 0.92], [0.8, 1]),
    },
    textures: {
      frontal: paint(folds),
      lateral: paint((along, inside) => folds(along, inside) * Math.min(1, 2.2 * inside)),
      radial: paintAround(
        (along, around) =>
          0.3 *
          bell(along, 0.5, 0.27) *
          (Math.abs(Math.cos(Math.PI * (5 * around + 6 * along))) - 0.6),
      ),
    },
  },
  metal: {
    name: 'Metal',
    fullDegrees: 70,
    curves: { radial: through([0.25, 1], [0.5, 0.88], [0.75, 1]) },
    textures: {
      frontal: paint(ribs),
      lateral: paint((along, inside) => ribs(along) * Math.min(1, 2.5 * inside)),
      radial: paintAround(
        (along, around) => 0.2 * bell(along, 0.5, 0.22) * zigzag(5 * around + 3 * along),
      ),
    },
  },
  'hollow-can': {
    name: 'Hollow can',
    fullDegrees: 70,
    push: -0.2,
    curves: {
      frontal: through([0.18, 1], [0.34, 0.7], [0.5, 0.25], [0.66, 0.7], [0.82, 1]),
      lateral: through([0.3, 1], [0.43, 1.08], [0.5, 1.35], [0.57, 1.08], [0.7, 1]),
      radial: through([0.22, 1], [0.5, 0.5], [0.78, 1]),
    },
    textures: {
      frontal: paint(dents),
      lateral: paint(dents),
      radial: paintAround(
        (along, around) => 0.3 * bell(along, 0.5, 0.17) * zigzag(3 * around + 2 * along),
      ),
    },
  },
  soft: {
    name: 'Soft',
    push: -0.3,
    curves: {
      frontal: through([0.15, 1], [0.5, 0.45], [0.85, 1]),
      lateral: through([0.1, 1], [0.36, 1.55], [0.5, 1.75], [0.64, 1.55], [0.9, 1]),
      radial: through([0.12, 1], [0.5, 1.3], [0.88, 1]),
    },
  },
};

// Whether a point is inside the solid, from its winding numbers. shared/solids/sheets.ts is the reference.
import package::inspection::setting::setting;

// A sheet's step is a rule, and 8 times an operator if it is its piece's last. Both count as in the reference.
const PARITY = 0u;
const POSITIVE = 1u;
const ALTERNATING = 2u;
const ADD = 3u;
const SUBTRACT = 4u;
const INTERSECT = 5u;
const UNION = 1u;
const DIFFERENCE = 2u;

fn follow(rule: u32, wasInside: bool, before: i32, winding: i32) -> bool {
  let isSwept = winding != before;
  switch rule {
    case PARITY: { return (winding & 1) != 0; }
    case POSITIVE: { return winding > 0; }
    case ALTERNATING: { return ((winding + 1) & 2) != 0; }
    case ADD: { return wasInside || isSwept; }
    case SUBTRACT: { return wasInside && !isSwept; }
    case INTERSECT: { return wasInside && isSwept; }
    default: { return select(wasInside, winding > before, isSwept); }
  }
}

// `crossed` is what the ray has added to the winding numbers at the eye.
fn isInside(crossed: ptr<function, array<vec4i, 4>>) -> bool {
  var whole = false;
  var piece = false;
  var before = 0;
  for (var sheet = 0u; sheet < setting.sheets; sheet++) {
    let step = setting.program[sheet / 4u][sheet % 4u];
    let winding = setting.windings[sheet / 4u][sheet % 4u] + (*crossed)[sheet / 4u][sheet % 4u];
    piece = follow(step % 8u, piece, before, winding);
    before = winding;
    if step >= 8u {
      whole = select(select(whole && piece, whole && !piece, step / 8u == DIFFERENCE), whole || piece, step / 8u == UNION);
    }
  }
  return whole;
}

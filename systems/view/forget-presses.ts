// A press that no tool has acted on is not kept for later.
import type { Presentation } from '../../shared/view/presentation.ts';

export function forgetPresses({ controls }: Presentation): void {
  controls.toolPressed = false;
  controls.request = undefined;
}

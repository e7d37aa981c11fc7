// The buttons that reset or delete the selected document of a shelf.
import type { Shelf } from '../../../shared/library/library.ts';
import { button } from '../../ui/element.ts';
import type { Fields } from '../../ui/fields.ts';
import type { Workbench } from '../panel.ts';
import { withTip } from '../parts.ts';
import * as documents from './documents.ts';

/** They are never in one place, where a double click would delete one document and reset the next. */
export function createRemovers(bench: Workbench, fields: Fields, shelf: Shelf): HTMLElement[] {
  const reset = withTip(
    button('Reset', () => documents.reset(bench, shelf)),
    'Back to how it is built in',
  );
  const remove = withTip(
    button('Delete', () => documents.remove(bench, shelf)),
    'From this world, for everyone',
  );
  fields.watch(
    () => [documents.isBuiltIn(bench, shelf)],
    () => {
      remove.disabled = documents.isBuiltIn(bench, shelf);
      reset.disabled = !remove.disabled;
    },
  );
  return [reset, remove];
}

// A tree of joints to choose from, as indented buttons.
import { button, element } from '../ui/element.ts';
import type { Binding, Fields } from '../ui/fields.ts';

/** Each of the rows comes after its parent. */
export function createJointTree(
  fields: Fields,
  listRows: () => readonly { id: string; parent: string }[],
  chosen: Binding<string>,
): HTMLElement {
  const list = element('div', { className: 'tree' });
  const describe = (): string[] => listRows().flatMap(({ id, parent }) => [id, parent]);
  fields.watch(describe, () => {
    const depths = new Map<string, number>();
    const lines = listRows().map(({ id, parent }) => {
      const [line, depth] = [button(id, () => chosen.set(id)), (depths.get(parent) ?? -1) + 1];
      depths.set(id, depth);
      line.style.marginLeft = `${0.8 * depth}em`;
      return line;
    });
    list.replaceChildren(...lines);
  });
  fields.watch(
    () => [chosen.get(), ...describe()],
    () => {
      for (const line of list.children) {
        line.ariaPressed = String(line.textContent === chosen.get());
        if (line.ariaPressed === 'true')
          list.scrollTop = (line as HTMLElement).offsetTop - list.clientHeight / 2;
      }
    },
  );
  return list;
}

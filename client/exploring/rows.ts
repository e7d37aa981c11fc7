// Keeps a list's elements in step with changing items. Each item keeps its element, and so its focus.

export interface Row<Item> {
  readonly view: HTMLElement;
  update(item: Item): void;
}

/** `rows` holds the elements from one call to the next. New items go at the end. */
export function showRows<Item extends { key: string }>(
  list: HTMLElement,
  rows: Map<string, Row<Item>>,
  items: readonly Item[],
  create: (item: Item) => Row<Item>,
): void {
  const keys = new Set(items.map(({ key }) => key));
  for (const [key, { view }] of rows) {
    if (keys.has(key)) continue;
    view.remove();
    rows.delete(key);
  }
  for (const item of items) {
    const row = rows.get(item.key) ?? create(item);
    if (!rows.has(item.key)) list.append(row.view);
    rows.set(item.key, row);
    row.update(item);
  }
}

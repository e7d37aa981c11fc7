// Where an arrow key leads among items that are laid out in rows.

/** `items` are in reading order. At an edge, it stays where it is. */
export function findNeighbour(items: readonly Element[], from: Element, key: string): Element {
  const sense = key === 'ArrowRight' || key === 'ArrowDown' ? 1 : -1;
  if (key === 'ArrowLeft' || key === 'ArrowRight')
    return items[items.indexOf(from) + sense] ?? from;
  const start = from.getBoundingClientRect();
  const candidates = items
    .map((item) => {
      const { top, left } = item.getBoundingClientRect();
      return {
        item,
        ahead: Math.round((top - start.top) * sense),
        aside: Math.abs(left - start.left),
      };
    })
    .filter(({ ahead }) => ahead > start.height / 2)
    .sort((a, b) => a.ahead - b.ahead || a.aside - b.aside);
  return candidates.at(0)?.item ?? from;
}

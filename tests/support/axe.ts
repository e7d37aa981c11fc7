// Runs axe-core on a page, with all of its default rules.
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** Fails with a line for each element that breaks a rule. `what` names the panel in that message. */
export async function expectAccessible(page: Page, what = 'the page') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${axe.source};0`);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] }),
  );
  const lines = violations.flatMap(({ id, help, nodes }) =>
    nodes.map(({ target, html, any, all, none }) => {
      const cause = [...any, ...all, ...none].at(0)?.message ?? '';
      return `${id}: ${help}. At ${target.join(' ')}, ${html.slice(0, 140)} ${cause}`;
    }),
  );
  expect(lines, `Accessibility of ${what}:\n${lines.join('\n')}\n`).toEqual([]);
}

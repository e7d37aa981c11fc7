// Makes a recipe of a height map, for `overhang import --as heightmap`.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { defaultLand } from '../server/default-land.ts';
import { stemOf, type Source } from '../shared/source.ts';
import {
  HEIGHT_ENCODINGS,
  type HeightEncoding,
} from '../shared/terrain/import/height-encodings.ts';
import { importHeightMap } from '../shared/terrain/import/import-height-map.ts';
import { importColourMap } from '../shared/terrain/import/pictures.ts';
import { checkLand } from '../shared/terrain/recipe/check-land.ts';
import { withSources } from '../shared/terrain/recipe/edit-sources.ts';
import { NO_LIMIT } from '../shared/terrain/recipe/pack-rule.ts';
import type { Recipe, RecipeSource } from '../shared/terrain/recipe/recipe.ts';
import { MAP_EDGES, MAX_MAP_METRES } from '../shared/terrain/recipe/source-expressions.ts';
import type { Range } from '../shared/terrain/recipe/values.ts';
import { readInput } from './files.ts';
import { numberBetween, numbersWithin } from './options.ts';
import { findOutlook } from './outlook.ts';

/** How far below the sea, or below the map, its edges sink. */
const SEABED_METRES = 30;
/** What the default recipe's rules are made for. */
const USUAL_PEAK_METRES = 900;
const LOWLAND_METRES = 100;

export interface HeightMapOptions {
  encoding?: HeightEncoding;
  metresPerPixel?: number;
  heights?: Range;
  edges?: (typeof MAP_EDGES)[number];
  colours?: string;
}

function parseHeights(text: string): Range {
  const [low, high] = numbersWithin({ LOW: MAX_MAP_METRES, HIGH: MAX_MAP_METRES })(text);
  if (low > high) throw new InvalidArgumentError('The lower height must come first.');
  return [low, high];
}

export function addHeightMapOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--encoding <kind>', 'how a height map holds heights (default: detected)').choices(
        HEIGHT_ENCODINGS,
      ),
    )
    .option(
      '--metres-per-pixel <metres>',
      'the width of a height map’s pixels (default: from its slopes)',
      numberBetween(0.1, 10_000),
    )
    .option(
      '--heights <low,high>',
      'of a height map’s lowest and highest pixel, in metres',
      parseHeights,
    )
    .addOption(
      new Option('--edges <kind>', 'what is past a height map’s edges (default: fade)').choices(
        MAP_EDGES,
      ),
    )
    .option('--colours <file>', 'a PNG or JPEG to drape over a height map');
}

/** Lifts the snow line and its like, so that a tall map is not all white. Beaches stay where they are. */
function stretchRules({ rules }: Recipe, highest: number): Recipe['rules'] {
  const stretch = Math.max(1, highest / USUAL_PEAK_METRES);
  const lift = (metres: number): number =>
    metres > LOWLAND_METRES ? Math.min(Math.round(metres * stretch), NO_LIMIT) : metres;
  return rules.map((rule) => ({ ...rule, height: [lift(rule.height[0]), lift(rule.height[1])] }));
}

/** The default recipe, with its land replaced. Its climate, materials and plants stay. */
export async function readHeightMap(
  source: Source,
  options: HeightMapOptions,
): Promise<{ recipe: Recipe; facts: object; warnings: string[]; summary: string }> {
  const { grid, encoding, factor, warnings, ...suggested } = importHeightMap(
    source.bytes,
    options.encoding,
  );
  const { heights = suggested.heights, edges = 'fade' } = options;
  const metresPerPixel =
    options.metresPerPixel === undefined
      ? suggested.metresPerPixel
      : options.metresPerPixel * factor;
  const colours =
    options.colours === undefined ? undefined : await readInput(options.colours, importColourMap);
  const base = { ...defaultLand('').recipe, name: stemOf(source).slice(0, 64) || 'Height map' };
  const beyond = Math.min(heights[0], base.seaLevel - SEABED_METRES);
  const map: RecipeSource = {
    combine: 'replace',
    shape: { op: 'heightmap', grid: 'heights', metresPerPixel, heights, edges, beyond },
    colours: colours && 'colours',
  };
  const land = checkLand(
    '',
    withSources(base, [map], { heights: grid, ...(colours && { colours }) }),
  );
  const size = [grid.size[0], grid.size[2]];
  const start = findOutlook(
    land,
    size.map((pixels) => pixels * metresPerPixel),
  );
  const recipe = { ...land.recipe, rules: stretchRules(land.recipe, heights[1]), start };
  const facts = { encoding, size, metresPerPixel, heights };
  const summary = `a recipe (${encoding}, ${size.join('×')} pixels of ${metresPerPixel} m, heights ${heights.join(' to ')} m)`;
  return { recipe, facts, warnings, summary };
}

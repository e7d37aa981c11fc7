// Writes the built-in characters, clips, figures, bakes and styles into assets/. Name any of those to write only them.
import { writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';
import { STYLES } from './styles.js';

const wants = (kind) => process.argv.length <= 2 || process.argv.includes(kind);
const load = async (path) => (await runnerImport(path, { configFile: false })).module;

function write(path, contents) {
  writeFileSync(path, contents);
  console.log(`${path}: ${Math.round(contents.length / 1000)} kB`);
}

/** JSON with a line for each track, so that a change shows which joints it moved. */
function formatClip({ tracks, ...header }) {
  const lines = tracks.map((track) => JSON.stringify(track)).join(',\n');
  return `${JSON.stringify(header).slice(0, -1)},"tracks":[\n${lines}\n]}\n`;
}

if (wants('styles')) {
  for (const [id, style] of Object.entries(STYLES))
    write(
      `assets/styles/${id}.json`,
      `${JSON.stringify({ format: 'overhang-style', version: 1, ...style })}\n`,
    );
}

if (wants('clips')) {
  const { createClips } = await load('./scripts/clips/clips.ts');
  for (const clip of createClips()) write(`assets/clips/${clip.name}.json`, formatClip(clip));
}

if (wants('figures')) {
  const { createMannequin } = await load('./scripts/figures/mannequin.ts');
  const { createWindmill } = await load('./scripts/figures/windmill.ts');
  for (const figure of [createMannequin(), createWindmill()])
    write(`assets/figures/${figure.name.toLowerCase()}.json`, `${JSON.stringify(figure)}\n`);
}
if (wants('characters')) {
  const { BUILDS } = await load('./scripts/explorer/builds.ts');
  const { createExplorer } = await load('./scripts/explorer/explorer.ts');
  const { encodeCharacter } = await load('./shared/characters/model/character-file.ts');
  for (const build of BUILDS) {
    const bytes = encodeCharacter(await createExplorer(build));
    write(`assets/characters/explorer-${build.name}.character`, bytes);
  }
}

if (wants('bakes')) {
  const { createBanner } = await load('./scripts/banner/banner.ts');
  const { encodeBake } = await load('./shared/bake/bake-file.ts');
  write('assets/bakes/banner.bake', encodeBake(createBanner()));
}

// `window.overhang`, for testers' scripts. It only reads, so it can do nothing that a player could not.
import type { Quality } from '../shared/terrain/streaming/clip-boxes.ts';

type Position = [x: number, y: number, z: number];

export interface PageState {
  /** The server's, as last heard. */
  tick: number;
  /** The position is that of the feet. Yaw is a compass heading. */
  me: { id: number; position: Position; grounded: boolean; yaw: number; pitch: number };
  /** The others in view. */
  players: { id: number; name: string; position: Position }[];
  balls: { id: number; position: Position }[];
  /** Those that players have placed or touched. */
  objects: { id: number; name: string; position: Position; loose: boolean }[];
  /** `holder` is the id of the player who carries, rides or controls it, or 0. */
  creatures: {
    id: number;
    species: string;
    name: string;
    action: string;
    holder: number;
    position: Position;
  }[];
  connected: boolean;
  /** Whether a long recording of the world is running. */
  recording: boolean;
  /** Only in the replay viewer, where `me` is the camera. The speed is 0 while paused, and negative backward. */
  replay?: { seconds: number; length: number; speed: number };
}

export interface Statistics {
  /** Between frames, smoothed. */
  frameMs: number;
  /** The page's own JavaScript in the last frame. */
  scriptMs: number;
  /** Drawn so far. */
  frames: number;
  /** True while a software GPU is spared from drawing a picture that has not changed. */
  resting: boolean;
  /** True once that picture has been drawn in its finest form, a moment after it comes to rest. */
  refined: boolean;
  triangles: number;
  /** The time of day that the picture shows, from 0 to 24. */
  hour: number;
  /** One for each use that the picture has for all of a pixel's fragments. */
  captures: { use: string; method: string; bytes: number; fragments: number; dropped: number }[];
  pendingBlocks: number;
  /** Characters' files that are still loading. */
  pendingCharacters: number;
  /** Patches of forest, and models of voxel objects, that are still to come. */
  pendingObjects: number;
  /** Those in view whose skins or coats are still being made. */
  pendingCreatures: number;
  roundTripMs: number;
  corrections: number;
  quality: Quality;
  /** The share of the canvas's width at which the scene is drawn. */
  resolution: number;
  viewDistance: number;
  terrainBytes: number;
  /** Edits known to this page. */
  edits: number;
}

export interface PageApi {
  /** Resolves once the player has joined and stopped falling, and the land around them is drawn. */
  ready(): Promise<void>;
  state(): PageState;
  stats(): Statistics;
}

declare global {
  interface Window {
    overhang: PageApi;
  }
}

export interface PageApiHost {
  connect(game: Omit<PageApi, 'ready'>): void;
  markReady(): void;
  fail(cause: string): void;
}

/** Installs the API at once, for a game that is still to come. */
export function installPageApi(): PageApiHost {
  let game: Omit<PageApi, 'ready'> | undefined;
  let markReady = (): void => undefined;
  let reject: (error: Error) => void = () => undefined;
  const ready = new Promise<void>((...settle) => ([markReady, reject] = settle));
  // A failure is shown on the page, so it is no error that no script is waiting to hear of it.
  ready.catch(() => undefined);
  const started = (): Omit<PageApi, 'ready'> => {
    if (!game) throw new Error('The game has not started. Wait for overhang.ready().');
    return game;
  };
  window.overhang = {
    ready: () => ready,
    state: () => started().state(),
    stats: () => started().stats(),
  };
  return {
    connect: (source) => (game = source),
    markReady,
    fail: (cause) => reject(new Error(cause)),
  };
}

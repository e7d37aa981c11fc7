// What the server asks of storage. Everything is asynchronous, and nothing here is called in a tick.
// Calls take effect in the order in which they are made.
import type { Look } from '../../shared/characters/look.ts';
import type { Pet } from '../../shared/creatures/pet.ts';
import type { Library, Shelf } from '../../shared/library/library.ts';
import type { Role } from '../../shared/protocol/roles.ts';
import type { Pose } from '../../shared/simulation/tick-input.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import type { Area } from '../../shared/terrain/edits/regions.ts';
import type { Land, Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { Spawn } from '../../shared/terrain/spawn.ts';
import type { PropChange, PropRecord } from '../../shared/voxels/props/prop.ts';
import type { Atlas, AtlasWrite } from '../../shared/exploring/atlas.ts';

export interface WorldRecord {
  name: string;
  land: Land;
  spawn: Spawn;
  /** In milliseconds since 1970, as all times here are. */
  createdAt: number;
}

export interface StoredWorld extends WorldRecord {
  key: number;
  /** The one that the last remaking replaced. */
  previousRecipe?: Recipe;
  /** Also the number of edits ever accepted, since ids count up from 1 and none is deleted. */
  lastEditId: number;
  /** The highest id that a prop's record or stroke has had. */
  lastPropId: number;
}

/** Someone who has been in a world. */
export interface Member {
  /** Counts up from 1 in each world. */
  id: number;
  tokenHash: string;
  name: string;
  role: Role;
  /** Where they were last. */
  pose: Pose | null;
  /** Null until they choose one. */
  look: Look | null;
}

export interface LogEntry {
  edit: Edit;
  author: number;
  /** The id of the first edit of the same stroke. */
  stroke: number;
  madeAt: number;
  /** An undone edit stays in the log, and no longer shapes the land. */
  undoneAt: number | null;
}

/** Changes to objects that are undone as one. */
export interface PropStroke {
  id: number;
  author: number;
  /** Puts it in order with strokes on the land: the last edit before it, or the stroke that it is part of. */
  afterEdit: number;
  isPartOfEdit: boolean;
  madeAt: number;
}

/** What one stroke did to one record. */
export interface PropLogEntry {
  stroke: PropStroke;
  prop: number;
  before: PropRecord | null;
  isRemoval: boolean;
  undoneAt: number | null;
}

export interface PropCommit {
  changes: PropChange[];
  stroke: PropStroke | undefined;
}

export interface Undone {
  edits: Edit[];
  props: PropChange[];
  /** The stroke's objects have been changed again since, and so were left. */
  isOvertaken: boolean;
}

export interface WholeWorld extends WorldRecord {
  members: Member[];
  log: LogEntry[];
  props: PropRecord[];
  propLog: PropLogEntry[];
  pets: Pet[];
  /** A new world has none. */
  atlas?: Atlas;
  /** The world's own documents, and by hash the files that they and the props need. */
  library: Library;
  files: Map<string, Uint8Array>;
}

export interface StoredLibrary {
  documents: Library;
  /** In bytes, by hash. */
  fileSizes: Map<string, number>;
}

export interface DocumentWrite {
  shelf: Shelf;
  id: string;
  /** Null deletes it. */
  document: object | null;
}

export interface PetWrite {
  id: number;
  /** Null deletes it. */
  pet: Pet | null;
}

export type Remade = Required<Pick<StoredWorld, 'land' | 'spawn' | 'previousRecipe'>>;

/** Written whole or not at all. */
export interface Commit {
  entries: LogEntry[];
  members: Member[];
  documents: DocumentWrite[];
  props: PropCommit[];
  pets: PetWrite[];
  atlas?: AtlasWrite[];
  remade?: Remade;
  /** After the entries are added, undo this author's latest stroke that began no later than `lastEditId`. */
  undo?: { author: number; lastEditId: number; at: number };
}

export interface Store {
  listWorlds(): Promise<StoredWorld[]>;
  findWorld(name: string): Promise<StoredWorld | undefined>;
  /** Fails with an InputError if the name is taken. */
  addWorld(world: WholeWorld): Promise<StoredWorld>;
  readWholeWorld(name: string): Promise<WholeWorld | undefined>;
  /** Returns the member with this token, adding them with `role` if they are new. */
  admitMember(world: number, tokenHash: string, role: Role): Promise<Member>;
  readMembers(world: number): Promise<Member[]>;
  /** Of all edits, undone ones too. */
  readHighestMaterial(world: number): Promise<number>;
  /** The live edits in the areas, packed. One that is in several areas comes once for each. */
  readEdits(world: number, areas: readonly Area[]): Promise<Uint8Array>;
  /** The records in the areas, packed. */
  readProps(world: number, areas: readonly Area[]): Promise<Uint8Array>;
  /** Resolves once the change is durable, with what it undid. */
  commit(world: number, commit: Commit): Promise<Undone>;
  readLibrary(world: number): Promise<StoredLibrary>;
  readPets(world: number): Promise<Pet[]>;
  readAtlas(world: number): Promise<Atlas>;
  /** Resolves once the file is durable. */
  addFile(world: number, hash: string, bytes: Uint8Array): Promise<void>;
  readFile(hash: string): Promise<Uint8Array | undefined>;
  close(): Promise<void>;
}

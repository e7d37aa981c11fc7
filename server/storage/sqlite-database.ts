// The store's work on SQLite. Every call blocks, so the server runs this in a thread of its own.
import Database from 'libsql';
import type { Pet } from '../../shared/creatures/pet.ts';
import { InputError, assert } from '../../shared/errors.ts';
import { SHELF_NAMES } from '../../shared/library/library.ts';
import type { Role } from '../../shared/protocol/roles.ts';
import { MATERIAL_BYTE, packEdits, unpackEdits } from '../../shared/terrain/edits/pack-edits.ts';
import { regionAt, type Area } from '../../shared/terrain/edits/regions.ts';
import { parseRecipe, type Land } from '../../shared/terrain/recipe/recipe.ts';
import { packProps } from '../../shared/voxels/props/pack-props.ts';
import { databasePath, folderError, prepareFolder } from './data-folder.ts';
import { filesNeeded } from './files-needed.ts';
import { addFile, readFile, readLibrary, writeDocument } from './library-tables.ts';
import { migrate } from './migrations.ts';
import { readPets, writePet } from './pet-table.ts';
import {
  LAST_PROP_ID,
  commitProps,
  findUndoable,
  logProp,
  readAllProps,
  readProps,
  undoProps,
  writeProp,
} from './prop-tables.ts';
import { Statements } from './statements.ts';
import type {
  Commit,
  LogEntry,
  Member,
  Remade,
  StoredLibrary,
  StoredWorld,
  Undone,
  WholeWorld,
} from './store.ts';
import { inTransaction } from './transaction.ts';
import type { Atlas } from '../../shared/exploring/atlas.ts';
import { addAtlas, readAtlas, writeAtlasRow } from './atlas-table.ts';

/** How long to wait for another process, such as an import, to finish writing. */
const BUSY_TIMEOUT_MS = 2000;

const SELECT_WORLDS = `SELECT key, name, land, spawn, created_at,
  (SELECT coalesce(max(id), 0) FROM edits WHERE world = key), ${LAST_PROP_ID} FROM worlds`;
const SELECT_MEMBERS = 'SELECT id, token_hash, name, role, pose, look FROM members WHERE world = ?';

type WorldRow = [
  key: number,
  name: string,
  land: string,
  spawn: string,
  createdAt: number,
  lastEditId: number,
  lastPropId: number,
];
type MemberRow = [
  id: number,
  tokenHash: string,
  name: string,
  role: Role,
  pose: string,
  look: string,
];
type LogRow = [
  packed: Buffer,
  author: number,
  stroke: number,
  madeAt: number,
  undoneAt: number | null,
];

function toWorld(row: WorldRow): StoredWorld {
  const [key, name, landJson, spawn, createdAt, lastEditId, lastPropId] = row;
  const { seed, recipe, previousRecipe } = JSON.parse(landJson) as Land & Partial<Remade>;
  const land = { seed, recipe: parseRecipe(recipe) };
  return {
    key,
    name,
    land,
    ...(previousRecipe && { previousRecipe: parseRecipe(previousRecipe) }),
    spawn: JSON.parse(spawn) as StoredWorld['spawn'],
    createdAt,
    lastEditId,
    lastPropId,
  };
}

function toMember([id, tokenHash, name, role, pose, look]: MemberRow): Member {
  return {
    id,
    tokenHash,
    name,
    role,
    pose: JSON.parse(pose) as Member['pose'],
    look: JSON.parse(look) as Member['look'],
  };
}

export class SqliteDatabase {
  private readonly database: Database.Database;
  private readonly sql: Statements;

  constructor(folder: string) {
    prepareFolder(folder);
    try {
      this.database = new Database(databasePath(folder));
      this.sql = new Statements(this.database);
      this.database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
      migrate(this.database);
      // FULL syncs the log on every commit, which is what makes an acknowledged edit durable.
      this.database.exec(
        'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON',
      );
    } catch (error) {
      throw folderError(folder, error);
    }
  }

  listWorlds(): StoredWorld[] {
    return this.sql.rows<WorldRow>(`${SELECT_WORLDS} ORDER BY name`).map(toWorld);
  }

  findWorld(name: string): StoredWorld | undefined {
    return this.sql.rows<WorldRow>(`${SELECT_WORLDS} WHERE name = ?`, name).map(toWorld).at(0);
  }

  addWorld(whole: WholeWorld): StoredWorld {
    const { name, land, spawn, createdAt, members, log, props, propLog, library, files } = whole;
    return inTransaction(this.database, () => {
      if (this.findWorld(name)) throw new InputError(`there is already a world named "${name}"`);
      this.sql.run(
        'INSERT INTO worlds (name, land, spawn, created_at) VALUES (?, ?, ?, ?)',
        name,
        JSON.stringify(land),
        JSON.stringify(spawn),
        createdAt,
      );
      const world = this.findWorld(name);
      assert(world, 'a world that was just added is there');
      const documents = SHELF_NAMES.flatMap((shelf) =>
        Object.entries<object>(library[shelf]).map(([id, document]) => ({ shelf, id, document })),
      );
      const pets = whole.pets.map((pet) => ({ id: pet.id, pet }));
      this.write(world.key, { entries: log, members, documents, props: [], pets });
      if (whole.atlas) addAtlas(this.sql, world.key, whole.atlas);
      for (const record of props) writeProp(this.sql, world.key, { id: record.id, record });
      for (const entry of propLog) logProp(this.sql, world.key, entry);
      for (const [hash, bytes] of files) addFile(this.sql, world.key, hash, bytes);
      return this.findWorld(name) ?? world;
    });
  }

  readWholeWorld(name: string): WholeWorld | undefined {
    const read = (): WholeWorld | undefined => {
      const world = this.findWorld(name);
      if (!world) return undefined;
      const { key, land, spawn, createdAt } = world;
      const members = this.readMembers(key);
      const log = this.sql
        .rows<LogRow>(
          'SELECT packed, author, stroke, made_at, undone_at FROM edits WHERE world = ? ORDER BY id',
          key,
        )
        .map(([packed, author, stroke, madeAt, undoneAt]): LogEntry => ({
          edit: unpackEdits(packed)[0],
          author,
          stroke,
          madeAt,
          undoneAt,
        }));
      const library = this.readLibrary(key).documents;
      const files = new Map<string, Uint8Array>();
      const objects = readAllProps(this.sql, key);
      for (const hash of filesNeeded({ library, ...objects })) {
        const bytes = this.readFile(hash);
        if (bytes) files.set(hash, bytes);
      }
      const [pets, atlas] = [this.readPets(key), this.readAtlas(key)];
      return {
        name,
        land,
        spawn,
        createdAt,
        members,
        log,
        ...objects,
        pets,
        atlas,
        library,
        files,
      };
    };
    return inTransaction(this.database, read, 'read');
  }

  admitMember(world: number, tokenHash: string, role: Role): Member {
    const known = this.sql
      .rows<MemberRow>(`${SELECT_MEMBERS} AND token_hash = ?`, world, tokenHash)
      .at(0);
    if (known) return toMember(known);
    return inTransaction(this.database, () => {
      const [[id]] = this.sql.rows<[number]>(
        'SELECT coalesce(max(id), 0) + 1 FROM members WHERE world = ?',
        world,
      );
      const member = { id, tokenHash, name: '', role, pose: null, look: null };
      this.write(world, { entries: [], members: [member], documents: [], props: [], pets: [] });
      return member;
    });
  }

  readMembers(world: number): Member[] {
    return this.sql.rows<MemberRow>(`${SELECT_MEMBERS} ORDER BY id`, world).map(toMember);
  }

  readHighestMaterial(world: number): number {
    const [[hex]] = this.sql.rows<[string | null]>(
      `SELECT max(hex(substr(packed, ${MATERIAL_BYTE + 1}, 1))) FROM edits WHERE world = ?`,
      world,
    );
    return Number.parseInt(hex ?? '0', 16);
  }

  readEdits(world: number, areas: readonly Area[]): Uint8Array {
    const packed: Buffer[] = [];
    for (const { minX, maxX, minZ, maxZ, leastRadius } of areas) {
      // One search for each column of regions, so that the index bounds z as well as x.
      const columns = JSON.stringify(Array.from({ length: maxX - minX + 1 }, (_, i) => minX + i));
      const rows = this.sql.rows<[Buffer]>(
        `SELECT packed FROM edits INDEXED BY edits_by_place
         WHERE world = ? AND region_x IN (SELECT value FROM json_each(?)) AND region_z BETWEEN ? AND ?
         AND radius >= ? AND undone_at IS NULL`,
        world,
        columns,
        minZ,
        maxZ,
        leastRadius,
      );
      for (const [edit] of rows) packed.push(edit);
    }
    return new Uint8Array(Buffer.concat(packed));
  }

  readProps(world: number, areas: readonly Area[]): Uint8Array {
    const records = readProps(this.sql, world, areas);
    return packProps(records.map((record) => ({ id: record.id, before: null, record })));
  }

  commit(world: number, commit: Commit): Undone {
    return inTransaction(this.database, () => {
      this.write(world, commit);
      for (const write of commit.atlas ?? []) writeAtlasRow(this.sql, world, write);
      if (commit.remade) this.writeLand(world, commit.remade);
      const nothing = { edits: [], props: [], isOvertaken: false };
      return commit.undo ? this.undoLatestStroke(world, commit.undo) : nothing;
    });
  }

  readLibrary(world: number): StoredLibrary {
    return readLibrary(this.sql, world);
  }

  readPets(world: number): Pet[] {
    return readPets(this.sql, world);
  }

  readAtlas(world: number): Atlas {
    return readAtlas(this.sql, world);
  }

  addFile(world: number, hash: string, bytes: Uint8Array): void {
    inTransaction(this.database, () => addFile(this.sql, world, hash, bytes));
  }

  readFile(hash: string): Uint8Array | undefined {
    return readFile(this.sql, hash);
  }

  close(): void {
    this.database.close();
  }

  private writeLand(world: number, { land, spawn, previousRecipe }: Remade): void {
    const values = [{ ...land, previousRecipe }, spawn].map((value) => JSON.stringify(value));
    this.sql.run('UPDATE worlds SET land = ?, spawn = ? WHERE key = ?', ...values, world);
  }

  private write(world: number, { entries, members, documents, props, pets }: Commit): void {
    for (const pet of pets) writePet(this.sql, world, pet);
    for (const commit of props) commitProps(this.sql, world, commit);
    for (const document of documents) writeDocument(this.sql, world, document);
    for (const { id, tokenHash, name, role, pose, look } of members) {
      this.sql.run(
        'INSERT OR REPLACE INTO members VALUES (?, ?, ?, ?, ?, ?, ?)',
        world,
        id,
        tokenHash,
        name,
        role,
        JSON.stringify(pose),
        JSON.stringify(look),
      );
    }
    for (const { edit, author, stroke, madeAt, undoneAt } of entries) {
      const { x, z } = regionAt(edit.x, edit.z);
      const packed = Buffer.from(packEdits([edit]));
      this.sql.run(
        'INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
        world,
        edit.id,
        author,
        stroke,
        madeAt,
        undoneAt,
        x,
        z,
        edit.radius,
        packed,
      );
    }
  }

  private undoLatestStroke(world: number, undo: NonNullable<Commit['undo']>): Undone {
    const { sql } = this;
    const { author, lastEditId, at } = undo;
    const own = 'world = ? AND author = ? AND undone_at IS NULL';
    const [[stroke]] = sql.rows<[number | null]>(
      `SELECT max(stroke) FROM edits WHERE ${own} AND stroke <= ?`,
      world,
      author,
      lastEditId,
    );
    const entries = findUndoable(sql, world, author, stroke);
    const props = undoProps(sql, world, entries, at);
    const ofProps = { props: props ?? [], isOvertaken: !props };
    if (entries.some((entry) => !entry.stroke.isPartOfEdit)) return { edits: [], ...ofProps };

    const ofStroke = `WHERE ${own} AND stroke = ?`;
    const rows = sql.rows<[Buffer]>(`SELECT packed FROM edits ${ofStroke}`, world, author, stroke);
    sql.run(`UPDATE edits SET undone_at = ? ${ofStroke}`, at, world, author, stroke);
    return { edits: rows.flatMap(([packed]) => unpackEdits(packed)), ...ofProps };
  }
}

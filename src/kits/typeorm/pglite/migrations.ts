// Runs a list of migrations on a database once for each process, and recognises that list later.
// Each of Jest's test files has classes of its own, and classes with the same text can hold different
// values, as those from a factory do. So new classes are recognised by the SQL that they send.
import { randomUUID } from 'node:crypto';
import type { DataSource, Logger } from 'typeorm';
import type { Backend } from './connection.js';
import { describeEntities, fingerprintOf } from './fingerprint.js';
import type { Lease } from './lease.js';
import { Recorder, sendsTheSame } from './replay.js';
import { remember, sharedStore, type Recording } from './store.js';

/** Connects the data source to a backend while the action runs. */
export type WhileConnected = (backend: Backend, action: () => Promise<unknown>) => Promise<unknown>;

/** Migration classes of this test file that are known to give a recording. */
interface Match {
  readonly classes: readonly unknown[];
  /** The fingerprint of the entities, if the migrations looked at them. */
  readonly entities: string | undefined;
}

const matches = new WeakMap<Recording, Match[]>();

/** Each comparison runs the migrations' code, so only the latest few recordings are tried. */
const MAX_COMPARED = 3;

const SILENT_LOGGER: Logger = {
  log() {},
  logMigration() {},
  logQuery() {},
  logQueryError() {},
  logQuerySlow() {},
  logSchemaBuild() {},
};

export class Migrations {
  readonly #fingerprint: string;
  readonly #entities: string;
  readonly #classes: readonly unknown[];
  #haveReadEntities = false;

  /** `options` are those that bear on the schema. */
  constructor(
    private readonly source: DataSource,
    options: object,
    private readonly whileConnected: WhileConnected,
  ) {
    const texts = source.migrations.map(({ constructor, name = constructor.name, up }) =>
      [name, constructor, up].join(),
    );
    this.#fingerprint = fingerprintOf(options, texts);
    this.#entities = fingerprintOf(describeEntities(source));
    this.#classes = source.migrations.map(({ constructor }) => constructor);
  }

  /** An earlier run that did what these migrations would do. */
  async findRecording(): Promise<Recording | undefined> {
    const { recordings } = sharedStore();
    const candidates = recordings
      .filter((each) => each.fingerprint === this.#fingerprint)
      .reverse();
    const found =
      candidates.find((each) => matches.get(each)?.some((match) => this.#fits(match))) ??
      (await this.#compareWith(candidates.slice(0, MAX_COMPARED)));
    if (found) remember(recordings, found);
    return found;
  }

  /** Runs the migrations on the leased database. */
  async record(lease: Lease): Promise<Recording> {
    const recorder = new Recorder(lease);
    await this.#run(recorder);
    const recording = {
      id: randomUUID(),
      fingerprint: this.#fingerprint,
      exchanges: recorder.exchanges,
      snapshot: await lease.takeSnapshot(),
    };
    remember(sharedStore().recordings, recording);
    return this.#noteMatch(recording);
  }

  async #compareWith(candidates: readonly Recording[]): Promise<Recording | undefined> {
    const { logger } = this.source;
    // TypeORM would report each difference as a failed migration.
    this.source.logger = SILENT_LOGGER;
    try {
      for (const candidate of candidates) {
        const isSame = await sendsTheSame(candidate.exchanges, (backend) => this.#run(backend));
        if (isSame) return this.#noteMatch(candidate);
      }
      return undefined;
    } finally {
      this.source.logger = logger;
    }
  }

  #fits({ classes, entities = this.#entities }: Match): boolean {
    return entities === this.#entities && classes.every((each, at) => each === this.#classes[at]);
  }

  #noteMatch(recording: Recording): Recording {
    const entities = this.#haveReadEntities ? this.#entities : undefined;
    const earlier = matches.get(recording) ?? [];
    matches.set(recording, [...earlier, { classes: this.#classes, entities }]);
    return recording;
  }

  async #run(backend: Backend): Promise<void> {
    const stopWatching = watchEntityReads(this.source, () => (this.#haveReadEntities = true));
    await this.whileConnected(backend, () => this.source.runMigrations()).finally(stopWatching);
  }
}

/** Tells when a migration uses the entities, as `manager.save` does. Returns a function that stops it. */
function watchEntityReads(source: DataSource, onRead: () => void): () => void {
  // Between the migrations, TypeORM looks at the entities for its own purposes.
  let isInMigration = false;
  const undos = source.migrations.map((migration) => {
    const { up } = migration;
    migration.up = async (runner) => {
      isInMigration = true;
      try {
        return (await up.call(migration, runner)) as unknown;
      } finally {
        isInMigration = false;
      }
    };
    return (): unknown => (migration.up = up);
  });
  for (const key of ['entityMetadatas', 'entityMetadatasMap']) {
    const original = Object.getOwnPropertyDescriptor(source, key);
    if (!original) continue;
    const get = (): unknown => {
      if (isInMigration) onRead();
      return original.value;
    };
    Object.defineProperty(source, key, { get });
    undos.push(() => Object.defineProperty(source, key, original));
  }
  return () => undos.forEach((undo) => undo());
}

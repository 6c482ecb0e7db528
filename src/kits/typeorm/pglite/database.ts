// One running PGlite, in the worker thread.
import { PGlite } from '@electric-sql/pglite';
import { Baseline } from './baseline.js';
import { extensionFiles } from './extensions.js';
import { isCutShort, SYNC } from './wire.js';
import type { Snapshot } from './worker-calls.js';

const EXITED = 'A statement made Postgres exit, as COPY FROM STDIN does here.';

const SETS_CUSTOM_SETTING = /\bset_config\b|\bset\s+(?:local\s+|session\s+)?["\w]+\./i;

const SETS_DEFAULT = /\balter\s+(?:database|role|user)\b/i;

/**
 * What `ALTER DATABASE … SET` and `ALTER ROLE … SET` have stored, with the most specific last. A
 * server applies these to each new connection, and PGlite does not.
 */
const DEFAULTS = `
  SELECT split_part(setting, '=', 1) AS name, substr(setting, strpos(setting, '=') + 1) AS value
  FROM pg_db_role_setting, unnest(setconfig) setting
  WHERE setdatabase IN (0, (SELECT oid FROM pg_database WHERE datname = current_database()))
    AND setrole IN (0, (SELECT oid FROM pg_roles WHERE rolname = session_user))
  ORDER BY setrole, setdatabase`;

const SERVER_SETTINGS = [
  'shared_buffers=16MB',
  // Temporary files are in memory, and an endless recursive query would fill it.
  'temp_file_limit=1GB',
];

interface Setting {
  readonly name: string;
  readonly value: string;
}

export class Database {
  #baseline: Baseline | undefined;
  /** A PGlite whose Postgres has exited would loop for ever on the next message. */
  #hasExited = false;
  /** `undefined` once a statement may have changed them. */
  #defaults: Setting[] | undefined;
  #isSessionOpen = false;

  /**
   * @param customSettings What may be the names of custom settings, such as `app.tenant`. Postgres
   * does not list them, and never forgets one: once reset, it reads as '' where a new session gives null.
   */
  private constructor(
    private readonly pglite: PGlite,
    private readonly customSettings: Set<string>,
  ) {}

  static async start(snapshot?: Snapshot): Promise<Database> {
    const pglite = await PGlite.create({
      ...(snapshot && { loadDataDir: new Blob([snapshot.files]) }),
      startParams: [
        ...PGlite.defaultStartParams,
        ...SERVER_SETTINGS.flatMap((each) => ['-c', each]),
      ],
    });
    for (const [path, content] of extensionFiles()) {
      pglite.copyToFS(`${PGlite.paths.PG_ROOT}/${path}`, content);
    }
    return new Database(pglite, new Set(snapshot?.customSettings));
  }

  async send(bytes: Uint8Array, isNewConnection = false): Promise<Uint8Array> {
    if (this.#hasExited) throw new Error(EXITED);
    if (isNewConnection && !this.#defaults) await this.#applyDefaults();
    const request = Buffer.from(bytes);
    const text = request.toString();
    if (SETS_DEFAULT.test(text)) this.#defaults = undefined;
    if (SETS_CUSTOM_SETTING.test(text)) {
      const names = text.replaceAll('"', '').match(/\b[a-z_]\w*(?:\.\w+)+/gi) ?? [];
      for (const name of names) this.customSettings.add(name);
    }
    const chunks: Uint8Array[] = [];
    const onRawData = (chunk: Uint8Array): unknown => chunks.push(chunk.slice());
    await this.pglite
      .execProtocolRawStream(request, { onRawData })
      .catch(() => (this.#hasExited = true));
    const reply = Buffer.concat(chunks);
    // PGlite passes over most crashes in silence.
    this.#hasExited ||= isCutShort(request, reply);
    if (this.#hasExited) throw new Error(EXITED);
    return reply;
  }

  async beginSession(timeZone: string): Promise<void> {
    await this.#endSession();
    this.#isSessionOpen = true;
    await this.#set('TimeZone', timeZone);
    await this.#applyDefaults();
  }

  /** Takes the present state for the one that `restore` goes back to. */
  async mark(): Promise<void> {
    await this.#endSession();
    this.#defaults = undefined;
    this.#baseline = await Baseline.of(this.pglite);
  }

  /** Whether the database is as it was marked. If not, it must not be used again. */
  async restore(): Promise<boolean> {
    if (!this.#baseline) return false;
    try {
      await this.#endSession();
      return !(await this.#hasCustomSetting()) && (await this.#baseline.restore());
    } catch {
      return false;
    }
  }

  async takeSnapshot(): Promise<Snapshot> {
    await this.#endSession();
    const archive = await this.pglite.dumpDataDir('none');
    const files = new Uint8Array(await archive.arrayBuffer());
    return { files, customSettings: [...this.customSettings] };
  }

  async close(): Promise<void> {
    if (!this.#hasExited) await this.pglite.close();
  }

  async #applyDefaults(): Promise<void> {
    this.#defaults ??= (await this.pglite.query<Setting>(DEFAULTS)).rows;
    for (const { name, value } of this.#defaults) await this.#set(name, value);
  }

  /** As when a server starts a session, a value that Postgres does not know is passed over. */
  async #set(name: string, value: string): Promise<void> {
    await this.pglite.query('SELECT set_config($1, $2, false)', [name, value]).catch(() => {});
  }

  async #endSession(): Promise<void> {
    if (!this.#isSessionOpen) return;
    this.#isSessionOpen = false;
    await this.send(SYNC);
    if (this.pglite.isInTransaction()) await this.pglite.exec('ROLLBACK');
    await this.pglite.exec('DISCARD ALL');
  }

  async #hasCustomSetting(): Promise<boolean> {
    if (this.customSettings.size === 0) return false;
    // The settings of extensions have such names too, but they are listed, and can be reset.
    // A default is set again for each session, so it leaves no trace either.
    const { rows } = await this.pglite.query(
      `SELECT FROM unnest($1::text[]) name
       WHERE current_setting(name, true) IS NOT NULL AND NOT name IN (SELECT name FROM pg_settings)
         AND NOT lower(name) IN (SELECT lower(name) FROM (${DEFAULTS}) defaults)`,
      [[...this.customSettings]],
    );
    return rows.length > 0;
  }
}

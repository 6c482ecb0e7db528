// One running PGlite, in the worker thread.
import { PGlite } from '@electric-sql/pglite';
import { Baseline } from './baseline.js';
import { extensionFiles } from './extensions.js';
import { isCutShort, SYNC } from './wire.js';

const EXITED = 'A statement made Postgres exit, as COPY FROM STDIN does here.';

const SETS_CUSTOM_SETTING = /\bset_config\b|\bset\s+(?:local\s+|session\s+)?["\w]+\./i;

/**
 * What may be the names of custom settings, such as `app.tenant`. Postgres does not list them, and
 * never forgets one: once reset, it reads as '' where a new session gives null.
 */
const customSettings = new Set<string>();

export class Database {
  #baseline: Baseline | undefined;
  /** A PGlite whose Postgres has exited would loop for ever on the next message. */
  #hasExited = false;

  private constructor(private readonly pglite: PGlite) {}

  /** Starts from a copy of another database's files, or else from nothing. */
  static async start(files?: Blob): Promise<Database> {
    const pglite = await PGlite.create({
      ...(files && { loadDataDir: files }),
      startParams: [...PGlite.defaultStartParams, '-c', 'shared_buffers=16MB'],
    });
    for (const [path, content] of extensionFiles()) {
      pglite.copyToFS(`${PGlite.paths.PG_ROOT}/${path}`, content);
    }
    return new Database(pglite);
  }

  async send(bytes: Uint8Array): Promise<Uint8Array> {
    if (this.#hasExited) throw new Error(EXITED);
    const request = Buffer.from(bytes);
    const text = request.toString();
    if (SETS_CUSTOM_SETTING.test(text)) {
      const names = text.replaceAll('"', '').match(/\b[a-z_]\w*(?:\.\w+)+/gi) ?? [];
      for (const name of names) customSettings.add(name);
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

  /** A zone that Postgres does not know leaves it in UTC. */
  async setTimeZone(name: string): Promise<void> {
    await this.pglite.query("SELECT set_config('TimeZone', $1, false)", [name]).catch(() => {});
  }

  /** Takes the present state for the one that `restore` goes back to. */
  async mark(): Promise<void> {
    await this.#endSession();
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

  copyFiles(): Promise<Blob> {
    return this.pglite.dumpDataDir('none');
  }

  async close(): Promise<void> {
    if (!this.#hasExited) await this.pglite.close();
  }

  async #endSession(): Promise<void> {
    await this.send(SYNC);
    if (this.pglite.isInTransaction()) await this.pglite.exec('ROLLBACK');
    await this.pglite.exec('DISCARD ALL');
  }

  async #hasCustomSetting(): Promise<boolean> {
    if (customSettings.size === 0) return false;
    // The settings of extensions have such names too, but they are listed, and can be reset.
    const { rows } = await this.pglite.query(
      `SELECT FROM unnest($1::text[]) name
       WHERE current_setting(name, true) IS NOT NULL AND NOT name IN (SELECT name FROM pg_settings)`,
      [[...customSettings]],
    );
    return rows.length > 0;
  }
}

// Real databases, each run by its own command-line client. A server is started on first use, in a new folder and on a
// Unix socket there. It stops, and the folder goes, when this process ends.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Debian keeps its servers off a user's PATH. */
const VERSIONS = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : [];
const PATH = [
  ...VERSIONS.map((name) => `/usr/lib/postgresql/${name}/bin`),
  process.env.PATH,
  '/usr/sbin',
].join(':');
const env = { PATH, LANG: 'C.UTF-8' };
/** Neither server runs as root. */
const UNPRIVILEGED = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** Each has `run`, which gives all that a script prints, errors too. */
export const DATABASES = {
  sqlite3: {
    lacks: findMissing('sqlite3'),
    run: (script) => runClient('sqlite3 -batch -init /dev/null :memory:', script, tmpdir()),
  },
  psql: {
    lacks: findMissing('psql', 'initdb', 'postgres'),
    run: createServer({
      server:
        'initdb -D data -U test -A trust -E UTF8 --no-locale --no-sync && exec postgres -D data -F -h "" -k "$PWD" -p 5432',
      client: 'psql -XAtq -h "$PWD" -p 5432 -U test postgres',
    }),
  },
  mariadb: {
    lacks: findMissing('mariadb', 'mariadbd'),
    run: createServer({
      server:
        'mkdir data && exec mariadbd --no-defaults --datadir="$PWD/data" --socket="$PWD/socket" --pid-file="$PWD/pid" --skip-networking --skip-grant-tables --skip-innodb --default-storage-engine=MyISAM --sql-mode=NO_BACKSLASH_ESCAPES',
      client: 'mariadb --no-defaults --socket="$PWD/socket" --default-character-set=utf8mb4 -BNnr --force',
    }),
  },
};

function findMissing(...programs) {
  return programs.find((name) => spawnSync(name, ['--version'], { env }).status !== 0);
}

function runClient(command, input, cwd) {
  return spawnSync('sh', ['-c', `${command} 2>&1`], { input, cwd, env, encoding: 'utf8', timeout: 60_000 })
    .stdout;
}

function createServer({ server, client }) {
  let folder;
  return (script) => runClient(client, script, (folder ??= startServer(server, client)));
}

function startServer(server, client) {
  const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
  chmodSync(folder, 0o777);
  // `read` returns when this process closes the pipe, however it ends.
  const watch = `(${server}) >log 2>&1 & read -r _; kill $!; wait; rm -rf "$0"`;
  const options = { cwd: folder, env, stdio: ['pipe', 'ignore', 'ignore'], detached: true, ...UNPRIVILEGED };
  const child = spawn('sh', ['-c', watch, folder], options);
  child.stdin.unref();
  child.unref();
  for (const end = Date.now() + 60_000; runClient(client, 'SELECT 1;', folder) !== '1\n';) {
    if (Date.now() > end) assert.fail(`The server did not start:\n${runClient('cat log', '', folder)}`);
    spawnSync('sleep', ['0.1']);
  }
  return folder;
}

// However a command ends, it prints no stack trace and no password, and leaves no file behind.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hidePasswords } from '../../src/cli/passwords.js';
import { ENDING_SIGNALS } from '../../src/cli/relaunch.js';
import { Polytope, cube } from '../../src/index.js';
import { cutPolytope, magicSquares, until } from '../compute/support.js';
import { CLI, fileOf, latticehull, start, temporaryFolder } from './process.js';

const isLinux = process.platform === 'linux';
const [square, vast, endless] = [cube(2), cube(3, 10 ** 6), cutPolytope(8)].map(fileOf);

/** Runs the command line as "$@" in a script of bash. */
const inShell = (script, words) => start('bash', ['-c', script, '', process.execPath, CLI, ...words]);

function temporaryFile(name, content) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Sends a signal once the command has begun its output file, and expects the file to be as before. */
async function interruptOutput(run, signal) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'points'), 'earlier');
  const child = run(['lattice-points', vast, '--stream', '-o', join(folder, 'points')]);
  await until(() => readdirSync(folder).length > 1);
  child.kill(signal);
  await child.ended;
  expect([readdirSync(folder), readFileSync(join(folder, 'points'), 'utf8')]).toEqual([['points'], 'earlier']);
  return child.signalCode ?? child.exitCode;
}

describe('a closed pipe', () => {
  test.each([[['--help']], [['--version']], [['volume', '--help']], [['help', 'worker']], [['facets', square]]])(
    'for the output of %j ends it quietly',
    async (words) => {
      const child = latticehull(words);
      child.stdout.destroy();
      expect(await child.ended).toMatchObject({ code: 0, stderr: '' });
    },
  );

  test.each([
    [[], 2],
    [['volume', '--unknown'], 2],
    [['volume', 'missing.ine'], 2],
    [['volume', square, '--verbose'], 0],
  ])('for the messages of %j leaves its exit code', async (words, code) => {
    const child = latticehull(words);
    child.stderr.destroy();
    expect((await child.ended).code).toBe(code);
  });
});

test.runIf(isLinux)('help that cannot be written is an error', async () => {
  const { code, stderr } = await inShell('"$@" > /dev/full', ['--help']).ended;
  expect([code, stderr]).toEqual([2, 'error: standard output: cannot write: the disk is full\n']);
});

test.each(ENDING_SIGNALS)('%s ends the process, and leaves no partial file', async (signal) => {
  expect(await interruptOutput((words) => inShell('ulimit -c 0; exec "$@"', words), signal)).toBe(signal);
});

test("SIGTERM also ends a container's first process, which cannot kill itself", async () => {
  const immortal = temporaryFile('immortal.cjs', 'process.kill = () => true;');
  const run = (words) => start(process.execPath, ['--require', immortal, CLI, ...words]);
  expect(await interruptOutput(run, 'SIGTERM')).toBe(143);
});

describe('the time limit', () => {
  test('holds while a named pipe has no reader', async () => {
    const pipe = join(temporaryFolder(), 'pipe');
    await start('mkfifo', [pipe]).ended;
    expect((await latticehull(['count', square, '-o', pipe, '--timeout', '0.5']).ended).code).toBe(3);
  });

  test("is reported when it stops a step that was setting up one of Node's own streams", async () => {
    const stuck = temporaryFile('stuck.cjs', `Object.defineProperty(process, 'stderr', { get() { for (;;); } });`);
    const args = ['--require', stuck, CLI, 'facets', endless, '--threads', '1', '--timeout', '1.2'];
    const { code, stderr } = await start(process.execPath, args).ended;
    expect([code, stderr]).toEqual([3, 'error: out of time: not finished after 1.2 s\n']);
  });
});

test.each([
  ['a series', 'ehrhart', () => fileOf(Polytope.fromPoints([[0], ['1/3000001']]))],
  ['JSON', 'vertices', () => temporaryFile('a.json', `{"kind": "polytope", "points": [${'[1,2],'.repeat(5e5)}[0,0]]}`)],
  ['constraints', 'vertices', () => temporaryFile('a.txt', 'x + 2y <= 3\n'.repeat(2e5))],
])('%s too large for the heap exits with 3', async (_, command, write) => {
  const { code, stderr } = await start(process.execPath, ['--max-old-space-size=32', CLI, command, write()]).ended;
  expect([code, stderr]).toEqual([3, expect.stringMatching(/^error: out of memory: Node's heap is full.*\n$/)]);
});

describe.runIf(isLinux && process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler'))(
  'under ulimit -v',
  () => {
    const limited = (words, rest = '') => inShell(`ulimit -v 8000000; exec "$@" ${rest}`, words);

    test('WebAssembly runs, however many threads are asked for', async () => {
      const { stdout, stderr } = await limited(['count', fileOf(magicSquares(5, 5)), '--verbose', '--threads', '64'])
        .ended;
      expect([stdout, stderr]).toEqual(['count: 484419\n', 'back ends: wasm\n']);
    });

    test('descriptors, exit codes and signals pass through', async () => {
      expect((await limited(['count', '/dev/fd/3'], `3< ${square}`).ended).stdout).toBe('count: 9\n');
      expect((await limited(['count', 'missing.ine']).ended).code).toBe(2);
      const signals = ['SIGINT', 'SIGTERM', 'SIGKILL'];
      expect(await Promise.all(signals.map((signal) => interruptOutput(limited, signal)))).toEqual(
        signals.with(0, 130),
      );
    });
  },
);

test('a note says where WebAssembly cannot run, unless it was not wanted', async () => {
  const run = (...flags) => start(process.execPath, ['--no-expose-wasm', CLI, 'count', square, ...flags]).ended;
  const [auto, js] = await Promise.all([run(), run('--backend', 'js')]);
  expect(auto.stderr).toMatch(/^note: WebAssembly cannot run here.*\n$/);
  expect([auto.stdout, js.stdout, js.stderr]).toEqual(['count: 9\n', 'count: 9\n', '']);
});

describe('no message shows a password', () => {
  const url = 'redis://:sesame@127.0.0.1:1';

  test.each([
    [['volume', square, `--redis=${url}`]],
    [['count', square, `--rediss=${url}`]],
    [['count', square, '--password=sesame']],
    [['count', square, '--timeout', `--redis=${url}`]],
    [['count', square, '--backend', url]],
    [['count', square, '-o', url]],
    [['optimize', square, '--maximize', url]],
    [['count', url]],
    [['count', temporaryFile('settings.txt', `REDIS_URL=${url}`)]],
    [[url]],
    [['count', 'redis://:open sesame@127.0.0.1:1']],
  ])('for a misplaced URL (%#)', async (words) => {
    const { code, stderr } = await latticehull(words).ended;
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: /)]);
    expect(stderr).not.toContain('sesame');
  });

  test('but a file may have the name of one', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, ':a@b.txt'), '0 <= x <= 2');
    const { stdout } = await inShell(`cd "${folder}" && "$1" "$OLDPWD/$2" count :a@b.txt`, []).ended;
    expect(stdout).toContain('count: 3');
  });

  test('and the example of a URL stays whole', async () => {
    const { stderr } = await latticehull(['count', square, '--redis', 'nowhere']).ended;
    expect(stderr).toContain('such as redis://host:6379 (a password goes between ":" and "@"');
  });

  test.each([
    ['rediss://user:a@b /c@host:6379/2', 'rediss://***@host:6379/2'],
    ['reddis://:secret@host', 'reddis://***@host'],
    ['redis:secret@host', 'redis:***@host'],
    ['--to=user:secret@host:6379', '--to=***@host:6379'],
    [':secret@host', '***@host'],
    ['redis://:secret', 'redis://:***'],
    ['redis://host?password=secret', 'redis://host?password=***'],
    ['redis://host:6379/2', 'redis://host:6379/2'],
    ['C:\\runs\\12:30@home.ine', 'C:\\runs\\12:30@home.ine'],
  ])('in %s', (word, shown) => {
    expect(hidePasswords(word)).toBe(shown);
  });
});

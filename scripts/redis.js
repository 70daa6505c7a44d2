// A Redis server for the tests and the benchmark: on a free loopback port, with a password and an append-only file.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

export const PASSWORD = 'open-sesame';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Its files go into `folder`. After `kill`, `start` brings it back from them. `more` holds further settings. */
export async function startRedis(folder, more = {}) {
  const port = `${await freePort()}`;
  const settings = { port, bind: '127.0.0.1', dir: folder, requirepass: PASSWORD, appendonly: 'yes', save: '' };
  const flags = Object.entries({ ...settings, ...more }).flatMap(([name, value]) => [`--${name}`, value]);
  let child;
  const redis = {
    url: `redis://:${PASSWORD}@127.0.0.1:${port}`,
    start: () =>
      new Promise((resolve, reject) => {
        let log = '';
        child = spawn('redis-server', flags);
        child.stdout.on('data', (chunk) => (log += chunk).includes('Ready to accept connections') && resolve());
        child.on('error', () => reject(new Error('redis-server is not on PATH: apt-get install redis-server')));
        child.on('exit', () => reject(new Error(`redis-server has ended:\n${log}`)));
      }),
    async kill() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    /** The lines of a command's reply. */
    ask(...command) {
      const options = { encoding: 'utf8', env: { ...process.env, REDISCLI_AUTH: PASSWORD } };
      const reply = execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', port, ...command], options);
      return reply.split(/\r?\n/).filter(Boolean);
    },
  };
  await redis.start();
  return redis;
}

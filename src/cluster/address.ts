// The URL of a Redis server. No text made here shows its password.
import { InputError } from '../errors.js';

function isEscaped(text: string): boolean {
  try {
    return decodeURIComponent(text) !== undefined;
  } catch {
    return false;
  }
}

/** An unescaped "/", "?" or "#" in a password moves its rest into the path, the query or the fragment. */
function isSound({ protocol, username, password, hostname, pathname, searchParams, hash }: URL): boolean {
  const hasPlainEnd = /^(\/\d*)?$/.test(pathname) && !hash && ![...searchParams.keys()].join().includes('@');
  return /^rediss?:$/.test(protocol) && hostname !== '' && hasPlainEnd && isEscaped(username + password);
}

export function readAddress(redis: unknown): URL {
  const url = typeof redis === 'string' && URL.canParse(redis) ? new URL(redis) : undefined;
  if (url && isSound(url)) return url;
  const password = 'a password goes between ":" and "@" before the host, with any of "/?#@%" percent-encoded';
  throw new InputError(`expected a URL such as redis://host:6379 (${password})`, { part: 'redis' });
}

export function serverOf({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}

/** A fault in few words. A server may quote the password back, as in its reply to a command that it does not know. */
export function describeFault({ code, message }: NodeJS.ErrnoException, { password, searchParams }: URL): string {
  const secrets = [password, decodeURIComponent(password), searchParams.get('password')];
  const reply = message.replace(/ script: [\da-f]{40}, on .*/s, '');
  return secrets.reduce((said: string, secret) => (secret ? said.replaceAll(secret, '***') : said), code ?? reply);
}

// The input as the fragment of the page's address, which a browser never sends to a server.
import type { Input } from './messages.js';

export const BLANK: Input = { input: '', format: '', sense: 'maximize', objective: '', onto: '', layers: '' };

/** Longer addresses do not survive every browser. */
const LONGEST = 60_000;

/** Undefined if the input is too long for an address. */
export function fragmentOf(input: Input): string | undefined {
  if (input.input.length > LONGEST) return undefined;
  const entries = Object.entries(input).filter(([name, value]) => value !== BLANK[name as keyof Input]);
  const fragment = `#${new URLSearchParams(entries)}`;
  return fragment.length <= LONGEST ? fragment : undefined;
}

export function inputOf(fragment: string): Input | undefined {
  const fields = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  if (!('input' in fields)) return undefined;
  return { ...BLANK, ...fields, sense: fields.sense === 'minimize' ? 'minimize' : 'maximize' };
}

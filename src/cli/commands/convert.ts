import { InputError } from '../../errors.js';
import { outputFormatNamed, writeDocument } from '../../formats/write.js';
import type { Command } from '../command.js';
import { sayNote } from '../stderr.js';

interface Flags {
  readonly to?: string;
  readonly digits?: string;
}

export const command: Command<Flags> = function* ({ document, body, flags: { to, digits } }, context) {
  if (to === undefined) throw new InputError('say which format to write, as in --to ine');
  const conversion = { format: outputFormatNamed(to), digits: digits === undefined ? undefined : Number(digits) };
  const { text, notes } = yield* writeDocument(document, body, conversion, context);
  for (const note of notes) sayNote(note);
  return { content: text };
};

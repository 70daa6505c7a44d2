// Loads the FILE argument of a command.
import { isAscii } from 'node:buffer';
import { constants, createReadStream, existsSync, openSync, readFileSync, statSync } from 'node:fs';
import { InputError } from '../errors.js';
import { COMPANIONS, type Document, type ReadOptions, companionName } from '../formats/document.js';
import { INPUT_FORMATS, inputFormatNamed } from '../formats/open.js';
import { type Guard, readDocument } from '../formats/read.js';
import { withoutGzip } from '../formats/text/source.js';
import { checkBytes } from '../numbers/limits.js';

/** The flags and help texts of the options that say how to read FILE. */
export const INPUT_OPTIONS: readonly (readonly [flags: string, help: string])[] = [
  ['--from <format>', `the input's format, where it does not show: ${INPUT_FORMATS.join(', ')}`],
  ['--homogeneous', "read a table's rows as polymake's: a point leads with 1, a ray with 0"],
  ['--decimal <mark>', "a table's decimal mark, where it does not show: point or comma"],
];

export interface InputFlags {
  readonly from?: string;
  readonly homogeneous?: boolean;
  readonly decimal?: ReadOptions['decimal'];
}

const FAULTS: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'there is no permission to read this file',
};

/** A pipe does not say how long it is, so the limit is checked as it comes in. */
async function collect(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    checkBytes((length += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A blocked read of a file would keep Ctrl-C and the time limit from ending the process. Linux can poll a named pipe. */
async function openPipe(path: string): Promise<AsyncIterable<Buffer>> {
  const { Socket } = await import('node:net');
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

async function readBytes(path: string): Promise<Buffer> {
  if (path === '-') return collect(process.stdin);
  const status = statSync(path);
  if (status.isFIFO() && process.platform === 'linux') return collect(await openPipe(path));
  if (!status.isFile()) return collect(createReadStream(path));
  checkBytes(status.size);
  return readFileSync(path);
}

/** A small archive may unpack to any size, so that is checked as it comes out. */
async function unpacked(bytes: Buffer): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const { createGunzip } = await import('node:zlib');
  try {
    return await collect(createGunzip({ chunkSize: 2 ** 20 }).end(bytes));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`the gzip archive is damaged: ${(error as Error).message}`);
  }
}

/** Node copies ASCII into a string ten times as fast as it decodes UTF-8. Zero bytes may mean UTF-16. */
async function readContent(path: string, name: string): Promise<string | Uint8Array> {
  try {
    const bytes = await unpacked(await readBytes(path));
    return isAscii(bytes) && !bytes.subarray(0, 2).includes(0) ? bytes.toString('latin1') : bytes;
  } catch (error) {
    if (error instanceof InputError) throw new InputError(error.reason, { file: name });
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(FAULTS[code] ?? message, { file: name });
  }
}

/** The other files of the 4ti2 set that `path` belongs to. */
async function readCompanions(path: string): Promise<ReadOptions['companions']> {
  const companions: Record<string, string | Uint8Array> = {};
  for (const extension of COMPANIONS) {
    const endings = [extension, extension.toUpperCase(), `${extension}.gz`];
    const found = endings.map((ending) => companionName(path, ending)).find(existsSync);
    if (found !== undefined) companions[extension] = await readContent(found, found);
  }
  return companions;
}

/** Reads the file, or standard input for `-`. The document's notes are for the caller to print. */
export async function loadDocument(
  path: string,
  { from, homogeneous, decimal }: InputFlags,
  guard?: Guard,
): Promise<Document> {
  const format = from === undefined ? undefined : inputFormatNamed(from);
  const name = path === '-' ? 'standard input' : path;
  const content = await readContent(path, name);
  const isSet = path !== '-' && (format === '4ti2' || /\.[lm]at$/i.test(withoutGzip(path)));
  const companions = isSet ? await readCompanions(path) : undefined;
  const document = await readDocument(content, { name, format, homogeneous, decimal, companions }, guard);
  const twin = companionName(path, /\.lat$/i.test(withoutGzip(path)) ? 'mat' : 'lat');
  if (!isSet || !existsSync(twin)) return document;
  return { ...document, notes: [...(document.notes ?? []), `${twin} was not read: a set is given by one of the two`] };
}

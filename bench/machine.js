// Where the figures were taken.
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { CLI, execute, seconds, timed } from './harness.js';

export default async function machine() {
  const start = await timed(() => execute([process.execPath, CLI, '--version']));
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}; ${type()}, Node ${process.versions.node}. \`latticehull --version\` takes ${seconds(start.seconds)}.`;
}

// A race of whole processes, each on one thread and each writing its full result to a file.
//
// A case is `[name, command, makeInput, ...peers]`, where a peer is its name, then any words of its mode. The likely
// winner comes first, since the others are stopped once they have taken twice as long as the best so far.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, OutOfTime, execute, grouped, inFolder, seconds, table, timed, times } from './harness.js';
import { jsonText, list } from './inputs.js';
import { PEERS, TERMS, isInstalled } from './peers.js';

const LONGEST = 60;

function firstTerms({ numerator, denominator }) {
  const terms = list(TERMS, (k) => BigInt(numerator[k] ?? 0));
  for (const step of denominator) for (let k = step; k < TERMS; k++) terms[k] += terms[k - step];
  return terms.join(' ');
}

/** Our answer in the form of the peers', and the noun of a count. */
const ANSWERS = {
  vertices: [({ vertices }) => vertices.length, 'vertices'],
  facets: [({ facets }) => facets.length, 'facets'],
  count: [({ count }) => count, 'points'],
  'lattice-points': [({ latticePoints }) => latticePoints.length, 'points'],
  'integer-hull': [({ vertices }) => vertices.length, 'vertices'],
  'hilbert-basis': [({ hilbertBasis }) => hilbertBasis.length, 'elements'],
  volume: [({ latticeVolume }) => latticeVolume],
  ehrhart: [firstTerms],
};

/** Returns the path. We read the file that lrs would, where there is one. */
export function writeInput(input, folder) {
  const isPolytope = input.kind === 'polytope';
  const file = join(folder, isPolytope ? 'in.ine' : 'in.json');
  writeFileSync(file, isPolytope ? PEERS.lrs.plan(input).files['p.ine'] : jsonText(input));
  return file;
}

/** The time of our command on one thread, and its JSON. */
export function timeCommand(command, input, options) {
  return inFolder(async (cwd) => {
    const env = { ...process.env, LATTICEHULL_THREADS: '1' };
    const line = [process.execPath, CLI, command, writeInput(input, cwd), '--json', '-o', 'out.json'];
    const { seconds } = await timed(() => execute(line, { cwd, env }), options);
    return { seconds, json: JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')) };
  });
}

/** Without an answer if it ran out of time. */
function timePeer({ files, command, output, answer }, limit) {
  return inFolder(async (cwd) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    try {
      const { seconds } = await timed(() => execute(command, { cwd, limit }));
      return { seconds, answer: answer(readFileSync(join(cwd, output), 'utf8')) };
    } catch (error) {
      if (error instanceof OutOfTime) return { seconds: limit };
      throw error;
    }
  });
}

async function runCase([name, command, makeInput, ...peers], columns) {
  const input = makeInput();
  const [answerOf, noun] = ANSWERS[command];
  const ours = await timeCommand(command, input);
  const answer = `${answerOf(ours.json)}`;
  const cells = {};
  let best = Infinity;
  for (const [peer, ...mode] of peers.map((words) => words.split(' ')).filter(([peer]) => columns.includes(peer))) {
    const theirs = await timePeer(PEERS[peer].plan(input, command, mode), Math.min(Math.ceil(2 * best), LONGEST));
    const isRight = theirs.answer === answer;
    if (theirs.answer === undefined) cells[peer] = `over ${theirs.seconds} s`;
    else cells[peer] = seconds(theirs.seconds) + (isRight ? '' : `, finds ${grouped(theirs.answer)}`);
    if (theirs.answer !== undefined && !PEERS[peer].rounds) assert.equal(answer, theirs.answer, `${name}: ${peer}`);
    if (isRight) best = Math.min(best, theirs.seconds);
  }
  const ratio = best / ours.seconds;
  const verdict = ratio === Infinity ? '' : ratio < 1 ? `**${times(ratio)}, a loss**` : times(ratio);
  const result = noun && (answer.length > 15 ? `${answer.length} digits` : `${grouped(answer)} ${noun}`);
  const question = [`\`${command}\``, result].filter(Boolean).join(': ');
  return [name, question, seconds(ours.seconds), ...columns.map((peer) => cells[peer] ?? ''), verdict];
}

/** The section that races these `cases`. */
export function raceOf(cases) {
  async function section({ selects }) {
    const entered = cases.flatMap(([, , , ...peers]) => peers.map((words) => words.split(' ')[0]));
    const columns = Object.keys(PEERS).filter((peer) => entered.includes(peer) && isInstalled(PEERS[peer]));
    const rows = [];
    for (const one of cases.filter(([name]) => selects(name))) rows.push(await runCase(one, columns));
    return table(['Input', 'Command', 'latticehull', ...columns, 'Best over ours'], rows);
  }
  return Object.assign(section, { cases });
}

// The commands, in the order of the help. A command's code loads only when it runs.
import { type Command, printing } from './command.js';

type Flag = readonly [flags: string, help: string];

interface Entry {
  readonly summary: string;
  readonly load: () => Promise<Command<never>>;
  readonly options?: readonly Flag[];
  readonly example: string;
}

const SHARD: Flag = ['--shard <k/n>', 'only the k-th of n disjoint, balanced parts'];
const STREAM: Flag = ['--stream', 'print the rows as they are found, unsorted, in bounded memory'];
const LIMIT: Flag = ['--limit <n>', 'stream at most this many rows'];
const REDIS: Flag = ['--redis <url>', 'use the workers of this server; the same command resumes'];
const READABLE: Flag = ['--readable', 'print 2x + 3y <= 13 and (0, 13/3), and a decimal beside a single fraction'];
const ORBITS: Flag = ['--orbits', 'only the least row of each orbit under the symmetries, and the sizes of the orbits'];
const ALGORITHM: Flag = ['--algorithm <name>', 'primal or dual; by default the better is found'];

export const COMMANDS: Readonly<Record<string, Entry>> = {
  vertices: {
    summary: 'vertices, rays and lineality',
    load: async () => (await import('./commands/hull.js')).vertexCommand,
    options: [STREAM, LIMIT, SHARD, ORBITS, READABLE, REDIS],
    example: 'cube.ine',
  },
  facets: {
    summary: 'irredundant inequalities and equations',
    load: async () => (await import('./commands/hull.js')).facetCommand,
    options: [STREAM, LIMIT, SHARD, ORBITS, READABLE, REDIS],
    example: 'points.csv --json',
  },
  symmetry: {
    summary: 'the order of the symmetry group, and generators that permute the vertices and rays',
    load: async () => (await import('./commands/symmetry.js')).command,
    options: [['--lattice', "only the symmetries that keep the lattice, and a cone's grading"]],
    example: 'cube.ext',
  },
  project: {
    summary: 'the facets of a projection onto some coordinates',
    load: async () => (await import('./commands/project.js')).command,
    options: [['--onto <coordinates>', 'those to keep, by name or by number from 1'], READABLE],
    example: 'system.txt --onto x,y',
  },
  'lattice-points': {
    summary: 'the lattice points; of a graded cone, those of degree 1',
    load: async () => (await import('./commands/lattice-points.js')).latticePoints,
    options: [
      ['--stream', 'print the points as they are found, unsorted, in constant memory'],
      ['--limit <n>', 'stream at most this many points'],
      SHARD,
      REDIS,
      READABLE,
    ],
    example: 'knapsack.ine --stream --limit 1000',
  },
  count: {
    summary: 'the number of lattice points, without listing them',
    load: async () => (await import('./commands/lattice-points.js')).count,
    options: [SHARD, REDIS],
    example: 'knapsack.ine --shard 2/5',
  },
  'hilbert-basis': {
    summary: 'the Hilbert basis of a cone, or of the cone over a polytope',
    load: async () => (await import('./commands/hilbert-basis.js')).command,
    options: [ALGORITHM, REDIS],
    example: 'magic.in',
  },
  'lattice-generators': {
    summary: 'points and rays that generate all lattice points',
    load: async () => (await import('./commands/lattice-generators.js')).command,
    options: [ALGORITHM, READABLE],
    example: 'unbounded.ine',
  },
  'integer-hull': {
    summary: 'the convex hull of the lattice points',
    load: async () => (await import('./commands/integer-hull.js')).command,
    options: [READABLE],
    example: 'knapsack.ine',
  },
  optimize: {
    summary: 'the optimum of a linear, integer or mixed program',
    load: async () => (await import('./commands/optimize.js')).command,
    options: [
      ['--maximize <form>', 'the objective, as 0,1,2 (the constant first) or "x + 2y"'],
      ['--minimize <form>', "the same; without either, the file's own objective"],
      ['--integer', 'make every variable an integer'],
      ['--integers <names>', 'make these integers, by name or by number from 1, as in x,y'],
      ['--sensitivity', 'print slacks, shadow prices and reduced costs by name'],
      ['--readable', 'print each value by name, with a decimal beside a fraction'],
      ['--certificate', 'print the multipliers that prove the result of a linear program'],
    ],
    example: 'knapsack.ine --maximize=0,3,5,4 --integer',
  },
  volume: {
    summary: "the Euclidean and the lattice volume, or a cone's multiplicity",
    load: async () => (await import('./commands/volume.js')).command,
    options: [SHARD, REDIS, READABLE],
    example: 'birkhoff.ine',
  },
  ehrhart: {
    summary: 'the Ehrhart or Hilbert series, and its quasi-polynomial',
    load: async () => (await import('./commands/ehrhart.js')).command,
    options: [SHARD, REDIS],
    example: 'cube.ext',
  },
  'f-vector': {
    summary: 'the number of faces of each dimension',
    load: async () => printing((await import('../geometry/properties/faces.js')).FACES, 'fVector'),
    example: 'cube.ext',
  },
  info: {
    summary: 'a summary',
    load: async () => (await import('./commands/info.js')).command,
    options: [['--all', 'wait for every part; by default one that takes over 2 s is left out']],
    example: 'model.lp',
  },
  view: {
    summary: 'a picture: a page that needs no network, or an SVG drawing',
    load: async () => (await import('./commands/view.js')).command,
    options: [
      ['--lattice', 'draw the lattice points'],
      ['--integer-hull', 'draw the integer hull inside the polytope'],
      ['--hilbert-basis', "draw a cone's Hilbert basis"],
      ['--maximize <form>', "mark an objective's extreme faces, and direct the edges uphill"],
      ['--minimize <form>', "the same, downhill; without either, the file's own objective"],
      ['--integer', 'mark the optimum at which every variable is an integer'],
      ['--integers <names>', 'the same for these variables, as in x,y'],
      ['--onto <coordinates>', 'up to three to draw through, by name or by number from 1'],
      ['--to <format>', 'html or svg, where the name after -o does not tell'],
    ],
    example: 'knapsack.ine --lattice --integer-hull -o knapsack.html',
  },
  convert: {
    summary: 'the same object in another format',
    load: async () => (await import('./commands/convert.js')).command,
    options: [
      ['--to <format>', 'ine, ext, normaliz, polymake, latte, lp, csv, off or json'],
      ['--digits <n>', 'round to n digits where the format has only decimals'],
    ],
    example: 'cube.ine --to off -o cube.off',
  },
};

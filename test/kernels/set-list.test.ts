import { describe, expect, test } from 'vitest';
import { LONGEST_RANGE, openSetList } from '../../src/kernels/faces/set-list/index.js';
import { incidenceOf, popCount, toLists } from '../../src/numbers/incidence.js';
import { createContext } from '../../src/tasks/context.js';

const maskOf = (set) => set.reduce((mask, member) => mask | (1 << member), 0);

describe.each(['auto', 'js'])('backend %s', (backend) => {
  const context = createContext({ backend });
  const open = (sets, universe, capacity, length) =>
    openSetList({ sets: incidenceOf(sets, universe), capacity, length }, 1, context);

  test('a cycle and a transposition take a set to all sets of its size', () => {
    const [size, count] = [16, 120 + 12870];
    const cycle = Int32Array.from({ length: size }, (_, point) => (point + 1) % size);
    const swap = Int32Array.from({ length: size }, (_, point) => (point < 2 ? 1 - point : point));
    const sets = [
      [3, 9],
      [0, 1, 2, 3, 4, 5, 6, 7],
    ];
    const list = open(sets, size, count, 2 * 120 + 8 * 12870);
    for (let from = 0, to; sets.length < count; from = to) {
      to = Math.min(sets.length, from + LONGEST_RANGE);
      for (const permutation of [cycle, swap]) {
        for (const source of list.addImages({ from, to }, permutation))
          sets.push(sets[source].map((at) => permutation[at]));
      }
    }
    const masks = sets.map(maskOf);
    expect(toLists(list.sets()).map(maskOf)).toEqual(masks);
    const all = Array.from({ length: 2 ** size }, (_, mask) => mask).filter((mask) => [2, 8].includes(popCount(mask)));
    expect(masks.toSorted((a, b) => a - b)).toEqual(all);
    const images = Array.from(list.findImages({ from: 5000, to: 5100 }, cycle), (index) => masks[index]);
    expect(images).toEqual(masks.slice(5000, 5100).map((mask) => ((mask << 1) | (mask >> 15)) & 0xffff));
    list.close();
  });

  test('a full list takes no more, and tells of images that it lacks', () => {
    const [list, cycle] = [open([[0], [1]], 3, 2, 2), Int32Array.of(1, 2, 0)];
    expect([...list.addImages({ from: 0, to: 2 }, cycle)]).toEqual([]);
    expect([...list.findImages({ from: 0, to: 2 }, cycle)]).toEqual([1, -1]);
    list.close();
  });

  test('sets with one hash are noticed', () => {
    const list = open([[0, 1], [2], [1, 0]], 3, 3, 5);
    expect(list.isSound).toBe(false);
    list.close();
  });
});

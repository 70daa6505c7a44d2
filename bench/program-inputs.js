// Seeded integer programs of the usual kinds. Each maximises `objective . x` over non-negative integers x, where
// `rows` are forms [b, a...] that are at least 0, `equations` are 0, and with `binary` no variable exceeds 1.
import { draws, list, negated, sum } from './inputs.js';

const halfFull = (weights) => [Math.floor(sum(weights) / 2), ...negated(weights)];

function knapsack(items, heaviest, profit) {
  const draw = draws(items);
  const weights = list(items, () => draw(1, heaviest));
  return { binary: true, rows: [halfFull(weights)], objective: weights.map((weight) => profit(weight, draw)) };
}

function multipleKnapsack(resources, items) {
  const draw = draws(resources);
  const weights = list(resources, () => list(items, () => draw(1, 1000)));
  const objective = list(items, (item) => Math.floor(sum(weights.map((row) => row[item])) / resources) + draw(0, 500));
  return { binary: true, rows: weights.map(halfFull), objective };
}

function assignment(size) {
  const draw = draws(size);
  const once = (belongs) => list(size, (line) => [-1, ...list(size * size, (cell) => +(belongs(cell) === line))]);
  const equations = [...once((cell) => cell % size), ...once((cell) => Math.floor(cell / size))];
  return { equations, objective: list(size * size, () => -draw(1, 100)) };
}

function generalisedAssignment(agents, jobs) {
  const draw = draws(jobs);
  const equations = list(jobs, (job) => [-1, ...list(agents * jobs, (cell) => +(cell % jobs === job))]);
  const rows = list(agents, (agent) => {
    const loads = list(agents * jobs, (cell) => (Math.floor(cell / jobs) === agent ? draw(5, 25) : 0));
    return [Math.floor((0.8 * sum(loads)) / agents), ...negated(loads)];
  });
  return { binary: true, rows, equations, objective: list(agents * jobs, () => -draw(10, 50)) };
}

function setCover(elements, sets) {
  const draw = draws(sets);
  const rows = list(elements, (element) => [-1, ...list(sets, (set) => +(set === element || draw(1, 100) <= 5))]);
  return { binary: true, rows, objective: list(sets, () => -draw(20, 40)) };
}

/** Cornuéjols and Dawande 1999. */
function marketSplit(products) {
  const draw = draws(products);
  const retailers = 10 * (products - 1);
  const equations = list(products, () => halfFull(list(retailers, () => draw(0, 99))));
  return { binary: true, equations, objective: list(retailers, () => 0) };
}

function denseRows(count, variables) {
  const draw = draws(count);
  const rows = list(count, () => [draw(60, 120) * variables, ...list(variables, () => -draw(0, 99))]);
  return { rows, objective: list(variables, () => draw(50, 99)) };
}

/** Weights near multiples of one large number, as in Aardal and Lenstra 2004. */
function thinKnapsack(items) {
  const draw = draws(items);
  const weights = list(items, () => 15_013 * draw(1, 10) + draw(-10, 10));
  const total = sum(weights.map((weight) => weight * draw(0, 20)));
  return { equations: [[total, ...negated(weights)]], objective: list(items, () => draw(1, 100)) };
}

/** Each of the first variables is open only if its switch is on, by a bound of 10^9. */
function fixedCharges(plants) {
  const draw = draws(plants);
  const switches = list(plants, (plant) => [
    0,
    ...list(2 * plants, (j) => (j === plant ? -1 : j === plants + plant ? 1e9 : 0)),
  ]);
  const demand = [-1000, ...list(2 * plants, (j) => (j < plants ? draw(1, 9) : 0))];
  return {
    rows: [...switches, demand],
    objective: list(2 * plants, (j) => -(j < plants ? draw(5, 20) : draw(500, 900))),
  };
}

export const PROGRAMS = {
  'knapsack, 500 items': () => knapsack(500, 1000, (_, draw) => draw(1, 1000)),
  'correlated knapsack, 60 items': () => knapsack(60, 1000, (weight) => weight + 100),
  'subset sum, 30 items to 10^6': () => knapsack(30, 1e6, (weight) => weight),
  'multiple knapsack, 5 x 50': () => multipleKnapsack(5, 50),
  'multiple knapsack, 10 x 40': () => multipleKnapsack(10, 40),
  'assignment, 30 x 30': () => assignment(30),
  'generalised assignment, 5 x 30': () => generalisedAssignment(5, 30),
  'set cover, 100 x 150': () => setCover(100, 150),
  'dense rows, 20 x 30': () => denseRows(20, 30),
  'market split, 5 x 40': () => marketSplit(5),
  'thin equality knapsack, 10 items': () => thinKnapsack(10),
  'fixed charges with a bound of 10^9': () => fixedCharges(8),
};

// Writes our own JSON: an object's `toJSON()`, with the names and the objective.

import { definitionToJSON } from '../../geometry/json.js';
import { jsonNumber } from '../../numbers/ratio.js';
import type { Task } from '../../tasks/task.js';
import { type Writing, jsonText } from '../writing.js';

export function* writeJson({ definition, variables, objective }: Writing): Task<string> {
  return jsonText({
    ...definitionToJSON(definition),
    variables,
    objective: objective && { ...objective, form: objective.form.map(jsonNumber) },
  });
}

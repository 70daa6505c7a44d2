// The objective that a command's flags give.
import { InputError } from '../errors.js';
import type { Document, Objective } from '../formats/document.js';
import { parseLinearForm } from '../formats/linear-form.js';

export interface ObjectiveFlags {
  readonly maximize?: string;
  readonly minimize?: string;
}

/** The flags take the place of the file's objective. */
export function chosenObjective(
  document: Document,
  { maximize, minimize }: ObjectiveFlags,
): Pick<Objective, 'sense' | 'form'> | undefined {
  if (maximize !== undefined && minimize !== undefined) throw new InputError('give --maximize or --minimize, not both');
  if (maximize !== undefined) return { sense: 'maximize', form: parseLinearForm(maximize, document) };
  if (minimize !== undefined) return { sense: 'minimize', form: parseLinearForm(minimize, document) };
  return document.objective;
}

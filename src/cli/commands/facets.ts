import type { Command } from '../command.js';
import { constraintFields } from '../fields.js';

const command: Command = ({ body }, context) => constraintFields(body, context);

export default command;

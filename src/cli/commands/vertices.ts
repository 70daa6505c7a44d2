import type { Command } from '../command.js';
import { generatorFields } from '../fields.js';

const command: Command = ({ body }, context) => generatorFields(body, context);

export default command;

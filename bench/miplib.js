// Integer programs, most of them from MIPLIB 3.
import { fieldRace } from './field.js';

export default fieldRace('ilp');

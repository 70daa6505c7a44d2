// Linear programs from Netlib.
import { fieldRace } from './field.js';

export default fieldRace('lp');

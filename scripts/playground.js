// `npm run playground`: builds the site and serves it on loopback, at PORT if that is set.
import { buildPlayground, serve } from './site.js';

const FOLDER = 'build/playground';
const USUAL_PORT = 5174;

await buildPlayground(FOLDER);
const { PORT } = process.env;
const { address } = await (PORT ? serve(FOLDER, Number(PORT)) : serve(FOLDER, USUAL_PORT).catch(() => serve(FOLDER)));
console.log(`The playground is at ${address} (Ctrl-C ends it). Its files are in ${FOLDER}.`);

import { Converter } from 'typedoc';
import { entries } from './scripts/bundling.js';

/** Calls each module what users import. */
function nameModules({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) {
      module.name = module.name === 'index' ? project.name : `${project.name}/${module.name}`;
    }
  });
}

export default {
  entryPoints: Object.values(entries),
  out: 'build/docs',
  plugin: [nameModules],
  readme: 'none',
  excludeInternal: true,
  excludeExternals: true,
  disableSources: true,
  treatWarningsAsErrors: true,
};

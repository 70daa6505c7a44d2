// Compares each entry's built declarations with its report in api/, and fails if they differ. `--write` updates the
// reports, so that a change to a public name shows in the diff of its commit.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { entries } from './bundling.js';

const writes = process.argv.includes('--write');
const declarationsOf = (name) => resolve(`dist/${name}.d.ts`);

function configOf(name) {
  const compilerOptions = { target: 'es2022', module: 'preserve', moduleResolution: 'bundler', types: [] };
  const configObject = {
    projectFolder: process.cwd(),
    mainEntryPointFilePath: declarationsOf(name),
    compiler: { overrideTsconfig: { compilerOptions, files: [declarationsOf(name)] } },
    newlineKind: 'lf',
    apiReport: { enabled: true, reportFileName: name, reportFolder: 'api', reportTempFolder: 'build/api' },
    messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
  };
  return ExtractorConfig.prepare({ configObject, packageJsonFullPath: resolve('package.json') });
}

function quietNotes(message) {
  message.handled = message.category === 'console' && message.logLevel !== 'error';
}

mkdirSync('api', { recursive: true });
for (const name of Object.keys(entries)) {
  const result = Extractor.invoke(configOf(name), { localBuild: writes, messageCallback: quietNotes });
  if (result.succeeded) continue;
  process.exitCode = 1;
  if (!result.apiReportChanged) continue;
  const reports = ['api', 'build/api'].map((folder) => `${folder}/${name}.api.md`);
  spawnSync('git', ['--no-pager', 'diff', '--no-index', ...reports], { stdio: 'inherit' });
  console.error(
    `The public API differs from ${reports[0]}. If that is meant, run \`npm run api\` and commit the report.`,
  );
}

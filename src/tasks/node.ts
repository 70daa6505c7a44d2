// Node's own modules, for code that also runs in browsers and so must not import them.

export interface Builtins {
  readonly fs: typeof import('node:fs');
  readonly os: typeof import('node:os');
  readonly v8: typeof import('node:v8');
  readonly vm: typeof import('node:vm');
  readonly worker_threads: typeof import('node:worker_threads');
}

/** Undefined in a browser, and before Node 20.16. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Builtins[Name] | undefined;
}

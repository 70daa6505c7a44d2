// Keeps a Redis password out of messages, wherever on the command line its URL was put.

/** What is kept of a word, followed by the secret. A password may hold any character, so each takes all that it could. */
const SECRETS = [
  // redis://user:password@host, and the same with a misspelt scheme
  /(rediss?:\/\/|:\/\/|rediss?:).*(?=@)/is,
  // user:password@host:6379 and :password@host
  /^(-[\w-]*=|)(?:(?!.*(?::\/\/|rediss?:))[^@]*:.*(?=@[\w.-]+:\d+(?:\/\d*)?$)|:.*(?=@))/is,
  // redis://:password, where the host was forgotten or split off
  /(rediss?:\/\/[^:@[]*:)(?!\d+(?:[/?:]|$))[^@]*$/is,
  /([?&]password=).*/is,
];

export function hidePasswords(word: string): string {
  // Compiling the patterns takes a millisecond of every command's start.
  if (!word.includes(':') && !word.includes('password=')) return word;
  return SECRETS.reduce((hidden, secret) => hidden.replace(secret, '$1***'), word);
}

/** An argument is masked whole, since its password may hold a blank or a quote. */
export function withoutPasswords(message: string, argv: readonly string[]): string {
  const masked = argv.reduce((text, word) => text.replaceAll(word, () => hidePasswords(word)), message);
  return masked.replace(/[^\s"']+/g, hidePasswords);
}

/** Commander quotes an unknown flag whole, as in `--pasword=secret`. */
export function withoutValue(message: string): string {
  return message.replace(/^(error: unknown option '[^=']*=).*'/s, "$1***'");
}

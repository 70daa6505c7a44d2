// The process behind the harness's `alone`: calls one export of a module, and prints its result as JSON.
const [url, name, args] = process.argv.slice(2);
const module = await import(url);
console.log(JSON.stringify(await module[name](...JSON.parse(args))));

// Loaded into a measured process, to report what it used on a pipe of its own.
process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));

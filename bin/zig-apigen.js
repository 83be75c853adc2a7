#!/usr/bin/env node
const { main } = require("./load.js").load().exports;

// Optimising the parser's WebAssembly takes longer than it saves, even on all of `std`.
// Node's own modules load slowly once a flag has changed, so this comes after them.
void process.stdout;
require("node:v8").setFlagsFromString("--liftoff-only");

main(process.argv.slice(2));

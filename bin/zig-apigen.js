#!/usr/bin/env node
const { main } = require("./load.js").load().exports;

// In a run this short, optimising the parser's WebAssembly and inlining take longer than they save.
// Node's own modules load slowly once a flag has changed, so this comes after them.
void process.stdout;
require("node:v8").setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up --no-turbo-inlining");

main(process.argv.slice(2));

#!/usr/bin/env node
import { runProgram } from "./program";
import { exitWhenFlushed } from "./terminal";
import { tuneEngine } from "./tune-engine";

tuneEngine();
void runProgram(process.argv.slice(2)).then(exitWhenFlushed);

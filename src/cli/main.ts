#!/usr/bin/env node
import { runProgram } from "./program";
import { exitWhenFlushed } from "./terminal";

void runProgram(process.argv.slice(2)).then(exitWhenFlushed);

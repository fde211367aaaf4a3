#!/usr/bin/env node
import { runProgram } from "./program";
import { exitWhenFlushed, outliveReaders } from "./terminal";

outliveReaders();
void runProgram(process.argv.slice(2)).then(exitWhenFlushed);

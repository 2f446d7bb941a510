/**
 * The language server. Running this file starts it on standard input and output. This folder holds the protocol and the
 * disk, and leaves the language to tools/editor/.
 */
import { createConnection } from 'vscode-languageserver/node.js';
import { serve } from './server.ts';

serve(createConnection(process.stdin, process.stdout));

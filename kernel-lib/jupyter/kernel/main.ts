// The kernel's process: `node main.js CONNECTION_FILE`. It is put together from tslab's compiler, executor and sockets.
import { Compiler } from "./compiler.js";
import { watchInterrupts } from "./interrupts.js";
import { lendLibrary } from "./lend-library.js";
import { serve } from "./server.js";
import { Session } from "./session.js";

// A stray callback's error must not cost the user the kernel's state.
process.on("uncaughtException", (error) => console.error("Uncaught error:", error));
process.on("unhandledRejection", (reason) => console.error("Unhandled rejection:", reason));

const interrupts = await watchInterrupts();
lendLibrary(process.cwd());
const endpoints = await serve(new Session(new Compiler(), interrupts), process.argv[2]);
// Our own runner lets the system choose the ports, and learns them here.
process.send?.(endpoints);

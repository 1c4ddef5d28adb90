// The kernel's process: `node main.js CONNECTION_FILE`. It is put together from tslab's compiler, executor and sockets.
import { Control } from "./control.js";

// Its thread starts up while the compiler loads.
const control = new Control(process.argv[2]);
const { serve } = await import("./server.js");
const endpoints = await serve(control);
// Our own runner lets the system choose the ports, and learns them here.
process.send?.(endpoints);

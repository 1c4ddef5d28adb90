"""Jupyter's own tests of a kernel, and what else needs Jupyter's own client. kernel-protocol.test.ts runs them."""

import os
import signal
import unittest

import jupyter_kernel_test
from jupyter_client.manager import start_new_kernel

TIMEOUT = jupyter_kernel_test.TIMEOUT = 120
LIBRARY = 'import { assemble, pipelineDiagram, run } from "tacky-lab"; const result = run(assemble("sys 0"));'


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "tacky"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("trouble")'
    code_generate_error = 'throw new Error("no good")'
    code_inspect_sample = "parseInt"
    completion_samples = [{"text": "parseFl", "matches": {"parseFloat"}}]
    complete_code_samples = ["1", "const a = [1, 2];"]
    incomplete_code_samples = ["function f() {", "[1,"]
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": f"{LIBRARY} result", "mime": "text/html"}]
    code_display_data = [{"code": f"{LIBRARY} pipelineDiagram(result)", "mime": "image/svg+xml"}]


class Control(unittest.TestCase):
    def setUp(self):
        self.manager, self.client = start_new_kernel(kernel_name="tacky", startup_timeout=TIMEOUT)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def spin(self, before=""):
        self.client.execute(f'{before} console.log("started"); for (;;);', stop_on_error=False)
        while self.client.get_iopub_msg(timeout=TIMEOUT)["msg_type"] != "stream":
            pass

    def reply(self):
        while (message := self.client.get_shell_msg(timeout=TIMEOUT))["msg_type"] != "execute_reply":
            pass
        return message["content"]

    def test_interrupts_by_message_and_signal_then_shuts_down_while_busy(self):
        self.assertEqual(self.manager.kernel_spec.interrupt_mode, "message")
        by_signal = [lambda: self.manager.signal_kernel(signal.SIGINT)] if os.name == "posix" else []
        for interrupt in [self.manager.interrupt_kernel, *by_signal]:
            for before in ["var kept = 1;", "await kept;"]:
                self.spin(before)
                interrupt()
                self.assertEqual(self.reply()["ename"], "Interrupted")
        self.spin()
        self.client.shutdown(restart=True)
        self.assertEqual(self.client.get_control_msg(timeout=TIMEOUT)["content"], {"status": "ok", "restart": True})
        self.assertEqual(self.manager.provisioner.process.wait(TIMEOUT), 0)


if __name__ == "__main__":
    unittest.main(verbosity=2)

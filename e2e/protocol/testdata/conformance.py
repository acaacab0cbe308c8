"""Jupyter's own conformance suite.

It skips streams, the pager and clear_output, which no statement exists to produce.
"""

import unittest

import jupyter_kernel_test
from harness import SYNTH


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "syngar"
    file_extension = ".syn"
    completion_samples = [{"text": "syn"}]
    complete_code_samples = ["1 + 2", "A = 1:6;"]
    incomplete_code_samples = ["A = [1 2"]
    code_generate_error = "nosuchname"
    code_execute_result = [{"code": "1 + 2"}]
    code_display_data = [{"code": SYNTH, "mime": "text/plain"}]
    code_history_pattern = "1 ? 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "synth"


if __name__ == "__main__":
    unittest.main()

"""A run without enough memory says for what, and how much."""

import resource

from checkpoints import ANNIHILATION, LongRunTest
from support import require_linux


class Memory(LongRunTest):
    def test_the_message_has_the_cause_and_the_size(self):
        """Three terms have 64 replicas, each with 10 numbers of 8 bytes in a bin: 154 MB."""
        require_linux()
        histogram = {"value": "thrust", "edges": {"from": 0.7, "to": 0.9, "bins": 10000}}
        card = ANNIHILATION | {"variations": {"scales": 7}, "histograms": {"t": histogram}}
        limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (10**8, 10**8))}
        running = self.start("out", card, "--threads", 1, **limited)
        self.assertRegex(
            running.stderr.read(),
            r"out of memory for the sums of 10000 bins with 6 variations.*: 1\d\d MB more.* allows 100 MB",
        )
        self.assertEqual(running.wait(), 1)

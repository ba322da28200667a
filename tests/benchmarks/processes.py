"""Run a command, count what it prints, and learn its peak memory.

A child's peak counts the memory of the process that started it, and pytest is large by then. So
this file, run as a script, is a small go-between.
"""

import os
import sys

FSTMORPH = (sys.executable, "-P", "-m", "fstmorph")


class Finished:
    """What a command left: its output's start, length and checksum, CPU time and peak memory."""

    def __init__(self, *command, environment=None):
        import subprocess
        import tempfile
        import zlib

        self.start, self.lines, self.checksum = b"", 0, 0
        with tempfile.TemporaryFile() as errors:
            go_between = [sys.executable, "-S", "-P", __file__, *map(str, command)]
            options = {"stdout": subprocess.PIPE, "stderr": errors, "env": environment}
            with subprocess.Popen(go_between, **options) as process:
                while block := process.stdout.read(1 << 20):
                    self.start = self.start or block
                    self.lines += block.count(b"\n")
                    self.checksum = zlib.crc32(block, self.checksum)
            errors.seek(0)
            messages = errors.read().decode(errors="replace")
        assert process.returncode == 0, messages
        self.cpu_seconds, peak = map(float, messages.split()[-2:])
        self.megabytes = peak / 1e6


def main():
    _, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print("\n", usage.ru_utime + usage.ru_stime, peak, file=sys.stderr)
    sys.exit(os.waitstatus_to_exitcode(status))


if __name__ == "__main__":
    main()

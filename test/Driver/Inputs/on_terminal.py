"""Runs a command on a terminal, and feeds the pipe `slow.ml` once the command shows something."""

import os
import pty
import subprocess
import sys
from pathlib import Path

os.mkfifo("slow.ml")
screen, terminal = pty.openpty()
with subprocess.Popen(sys.argv[1:], stderr=terminal, env=os.environ | {"TERM": "xterm"}) as child:
    os.close(terminal)
    shown = b""
    while b")" not in shown:
        shown += os.read(screen, 1000)
    Path("slow.ml").write_text("let x = 1\n")
print(shown, child.returncode)

"""terminal.py [KEYS...] -- COMMAND...

Runs the command on a terminal of its own, and types the next KEYS each time it
has asked a question. Prints what the terminal got, and then how it ended.
"""

import os
import pty
import signal
import sys

divide = sys.argv.index("--")
keys, command = sys.argv[1:divide], sys.argv[divide + 1 :]
child, terminal = pty.fork()
if child == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvpe(command[0], command, os.environ | {"TERM": "xterm", "NO_COLOR": ""})

signal.alarm(120)
screen = b""
while True:
    try:
        chunk = os.read(terminal, 4096)
    except OSError:
        break
    if not chunk:
        break
    screen += chunk
    if screen.endswith(b"]? "):
        os.write(terminal, os.fsencode(keys.pop(0)))
status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
sys.stdout.buffer.write(screen.replace(b"\r\n", b"\n"))
print(f"\nstatus {status}, {len(keys)} not asked for")

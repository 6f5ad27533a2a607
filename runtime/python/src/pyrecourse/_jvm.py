"""The one JVM of this process, which is spoken to through its standard input and output.

The other end is ``PythonServer``. The JVM ends when its input does, so it never outlives Python.
"""

import atexit
import contextlib
import json
import os
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, cast

from ._errors import RecourseError, warn

_MARK = b"\x1e"
_REFRESH_SECONDS = 0.1
_GRACE_SECONDS = 5


def launcher() -> tuple[list[str], dict[str, str]]:
    """Returns the command that starts Recourse and its environment: the wheel's own, or else the checkout's."""
    package = Path(__file__).resolve().parent
    installation = package / "recourse"
    if installation.is_dir():
        return ["/bin/sh", str(installation / "bin" / "recourse")], {
            **os.environ,
            "JAVA_HOME": str(installation / "java"),
            # The script's few tools are there, however bare the user's path is.
            "PATH": os.pathsep.join(filter(None, [os.environ.get("PATH"), os.defpath])),
        }
    return ["/bin/sh", str(package.parents[3] / "recourse")], dict(os.environ)


@dataclass(eq=False)
class Held:
    """An object that the JVM keeps for as long as this one lives."""

    jvm: "Jvm"
    number: int

    def __del__(self) -> None:
        self.jvm.unused.append(self.number)

    def ask(self, call: str, **arguments: object) -> "Reply":
        with self.jvm.lock:
            if self.jvm.is_closed:
                raise RecourseError("The JVM that held this result has ended. Solve the problem again.")
            return self.jvm.call({"call": call, "target": self.number, **arguments})


@dataclass
class Reply:
    """What a call ended with."""

    content: dict[str, Any] = field(default_factory=dict)
    held: Held | None = None
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    was_interrupted: bool = False

    def require_held(self) -> Held:
        if self.held is None:
            # Only an interrupt ends a call with neither an object nor an error.
            raise KeyboardInterrupt
        return self.held


class Jvm:
    """A running Recourse. Calls from several threads take turns."""

    def __init__(self, deploy: str | None) -> None:
        self.deploy = deploy
        self.lock = threading.RLock()
        self.unused: deque[int] = deque()
        self.is_closed = False
        command, environment = launcher()
        # In a session of its own the JVM does not get the terminal's Ctrl-C, which would end it.
        self._process = subprocess.Popen(
            [*command, "--serve-python"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=environment,
            start_new_session=True,
        )
        self._input = cast("IO[bytes]", self._process.stdin)
        self._notes: deque[str] = deque()
        self._content: dict[str, Any] | None = None
        self._answered = threading.Event()
        self._has_ended = False
        threading.Thread(target=self._listen, name="pyrecourse", daemon=True).start()

    def call(
        self,
        request: dict[str, object],
        *,
        progress: Callable[[str], None] = lambda line: None,
        reword: Callable[[str], str] = str,
    ) -> Reply:
        """Waits for a reply. Ctrl-C stops a command, which replies with what it has; a second one ends the JVM."""
        with self.lock:
            reply = self._exchange(request, progress)
        for message in reply.warnings:
            warn(reword(message))
        if reply.errors and reply.held is None:
            raise RecourseError(reword("\n".join(reply.errors)))
        for message in reply.errors:
            warn(reword(message))
        if reply.was_interrupted and '"interrupted"' not in reply.content.get("out", ""):
            # The call has ended as if there had been no Ctrl-C, which must not be lost.
            raise KeyboardInterrupt
        return reply

    def close(self, grace: float = _GRACE_SECONDS) -> None:
        self.is_closed = True
        with contextlib.suppress(OSError):
            self._input.close()
        try:
            self._process.wait(grace)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def disown(self) -> None:
        """Lets go of the parent's JVM in a forked child, whose copy of the pipe would keep it alive."""
        self.is_closed = True
        self.lock = threading.RLock()
        if not self._input.closed:
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._input.fileno(), inheritable=False)

    def _exchange(self, request: dict[str, object], progress: Callable[[str], None]) -> Reply:
        reply = Reply()
        self._content = None
        self._answered.clear()
        release = [self.unused.popleft() for _ in range(len(self.unused))]
        message = json.dumps({**request, "release": release})
        try:
            self._send(message)
            try:
                self._follow(reply, progress)
            except KeyboardInterrupt:
                reply.was_interrupted = True
                self._send('{"interrupt": true}')
                self._follow(reply, progress)
        except BaseException:
            self.close(grace=0)
            raise
        content = self._take()
        if content is None:
            self.close()
            raise RecourseError(
                f"The JVM that ran Recourse has ended, with code {self._process.returncode}. The next call starts"
                " another. If memory ran out, limit the heap, as with JAVA_OPTS=-Xmx8g, or use fewer scenarios."
            )
        reply.content = content
        reply.held = Held(self, content["held"]) if "held" in content else None
        return reply

    def _take(self) -> dict[str, Any] | None:
        content, self._content = self._content, None
        return content

    def _send(self, message: str) -> None:
        # If the JVM has gone, the listener sees the end of its output.
        with contextlib.suppress(BrokenPipeError):
            self._input.write(message.encode() + b"\n")
            self._input.flush()

    def _follow(self, reply: Reply, progress: Callable[[str], None]) -> None:
        is_over = False
        while not is_over:
            is_over = self._has_ended or self._answered.wait(_REFRESH_SECONDS)
            while self._notes:
                note = self._notes.popleft()
                if note.startswith("warning: "):
                    reply.warnings.append(note.removeprefix("warning: "))
                elif note.startswith(("iteration ", "still ")):
                    progress(note)
                elif note.startswith("error: ") or reply.errors:
                    reply.errors.append(note.removeprefix("error: "))
                else:
                    print(note, file=sys.stderr)

    def _listen(self) -> None:
        with cast("IO[bytes]", self._process.stdout) as output:
            for line in output:
                noise, _, text = line.partition(_MARK)
                if noise.strip():
                    self._notes.append(noise.decode(errors="replace").rstrip())
                try:
                    message = json.loads(text)
                except ValueError:
                    continue
                if "note" in message:
                    self._notes.append(message["note"])
                else:
                    self._content = message
                    self._answered.set()
        self._has_ended = True
        self._answered.set()


class _Process:
    """What this process has of Recourse."""

    def __init__(self) -> None:
        self._jvm: Jvm | None = None
        self._lock = threading.RLock()

    @contextlib.contextmanager
    def jvm(self, deploy: str | None = None) -> Iterator[Jvm]:
        """Lends the JVM to one thread. It follows one deploy folder for life, so naming another starts a new one."""
        with self._lock:
            if self._jvm is not None:
                deploy = deploy or self._jvm.deploy
                if deploy != self._jvm.deploy:
                    self._jvm.close()
            if self._jvm is None or self._jvm.is_closed:
                self._jvm = Jvm(deploy)
            yield self._jvm

    def close(self) -> None:
        if self._jvm is not None and not self._jvm.is_closed:
            self._jvm.close()

    def after_fork(self) -> None:
        self._lock = threading.RLock()
        if self._jvm is not None:
            self._jvm.disown()


PROCESS = _Process()
atexit.register(PROCESS.close)
os.register_at_fork(after_in_child=PROCESS.after_fork)

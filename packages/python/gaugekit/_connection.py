"""One lasting child process, and the messages to and from it. src/frames.ts has their format."""

import contextlib
import json
import math
import os
import signal
import struct
import subprocess
import threading
import warnings
import weakref
from collections.abc import Iterable, Mapping
from typing import IO, Any, NamedTuple, cast

import numpy as np

from gaugekit._errors import BY_CODE, GaugekitError, GaugekitWarning, InputError, ProcessError
from gaugekit._node import server_command

Plugins = Iterable[str | os.PathLike[str]]

_LENGTHS = struct.Struct("<II")
_connections: "weakref.WeakSet[Connection]" = weakref.WeakSet()


class Message(NamedTuple):
    method: str
    request: Mapping[str, Any]
    data: bytes = b""


def plugin_paths(plugins: Plugins) -> tuple[str, ...]:
    """Absolute, so that they mean the same in another process or after a change of folder."""
    listed = [plugins] if isinstance(plugins, str | os.PathLike) else plugins
    return tuple(os.path.abspath(path) for path in listed)


def _to_json(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return _to_json(value.tolist())
    if isinstance(value, Mapping):
        return {key: _to_json(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple | range):
        return [_to_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        # JSON has no such numbers. An option that allows infinity takes it as this text.
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"An option must be a number, text, a list or a dict, not {type(value).__name__}.")


def _stop(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    _close_pipes(process)


def _close_pipes(process: "subprocess.Popen[bytes]") -> None:
    for pipe in (process.stdin, process.stdout):
        if pipe:
            pipe.close()


def _write(pipe: IO[bytes], data: bytes) -> None:
    rest = memoryview(data)
    while rest:
        rest = rest[pipe.write(rest) :]


def _read(pipe: IO[bytes], length: int) -> bytes:
    chunks = []
    while length > 0:
        chunks.append(pipe.read(length))
        if not chunks[-1]:
            raise EOFError
        length -= len(chunks[-1])
    return b"".join(chunks)


def _describe_end(status: int) -> str:
    return f"was ended by {signal.Signals(-status).name}" if status < 0 else f"exited with status {status}"


class Connection:
    """Starts its process on first use, and again after a death, a fork or unpickling. `opening` goes first to each."""

    def __init__(self, plugins: tuple[str, ...], opening: Message | None = None) -> None:
        self._plugins = plugins
        self._opening = opening
        self._process: subprocess.Popen[bytes] | None = None
        self._finalizer: weakref.finalize[Any, Any] | None = None
        self._lock = threading.RLock()
        _connections.add(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Connection, (self._plugins, self._opening)

    def open(self) -> Any:
        """Starts a process, and returns its answer to the opening message."""
        with self._lock:
            self.close()
            command, environment = server_command(self._plugins)
            try:
                # A session of its own keeps a Ctrl-C that is meant for Python from ending an idle decoder.
                self._process = subprocess.Popen(
                    command,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    bufsize=0,
                    env=environment,
                    start_new_session=True,
                )
            except OSError as error:
                raise ProcessError(f"Cannot start {command[0]}: {error}") from error
            self._finalizer = weakref.finalize(self, _stop, self._process)
            try:
                return self.call(self._opening)[0] if self._opening else None
            except BaseException:
                self.close()
                raise

    def close(self) -> None:
        with self._lock:
            if self._finalizer:
                self._finalizer()
            self._process = None

    def call(self, message: Message) -> tuple[Any, bytes]:
        """The answer's value and its binary data."""
        text = json.dumps({"method": message.method, "request": _to_json(message.request)}).encode()
        with self._lock:
            if not self._process:
                self.open()
            header, data = self._exchange(text, message.data)
        if "error" in header:
            raise BY_CODE.get(header["error"]["code"], GaugekitError)(header["error"]["message"])
        for warning in header["warnings"]:
            warnings.warn(warning, GaugekitWarning, stacklevel=4)
        return header.get("result"), data

    def _exchange(self, text: bytes, data: bytes) -> tuple[Any, bytes]:
        process = cast("subprocess.Popen[bytes]", self._process)
        sink, source = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        try:
            _write(sink, _LENGTHS.pack(len(text), len(data)) + text)
            _write(sink, data)
            text_length, data_length = _LENGTHS.unpack(_read(source, _LENGTHS.size))
            return json.loads(_read(source, text_length)), _read(source, data_length)
        except (EOFError, BrokenPipeError):
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(1)
            self.close()
            raise ProcessError(f"gaugekit's Node process {_describe_end(process.returncode)}.") from None
        except BaseException:
            # After an interruption the next answer on the pipe would be that of this message.
            self.close()
            raise

    def disown(self) -> None:
        """In a forked child: leaves the process to the parent, and holds none of its pipes open."""
        self._lock = threading.RLock()
        if self._process and self._finalizer:
            self._finalizer.detach()
            _close_pipes(self._process)
            # It is no child of this process, so there is nothing to wait for.
            self._process.returncode = 0
        self._process = None


def _disown_all() -> None:
    for connection in _connections:
        connection.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)

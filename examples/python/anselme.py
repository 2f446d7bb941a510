"""A client for `anselme serve`, with nothing but Python's own library."""

import contextlib
import json
import os
import queue
import shutil
import subprocess
import sys
import threading
from pathlib import Path

# Python's own limit on recursion could strike between a call and its answer, and leave the server waiting.
MOST_NESTED_REQUESTS = 100
SECONDS_TO_CLOSE = 5


class AnselmeError(Exception):
    def __init__(self, code, message, data=None):
        super().__init__(message)
        self.code, self.data = code, data


class Anselme:
    """Each method of the server is a method of this object, with named arguments."""

    def __init__(self, *arguments):
        # The server shares the game's standard error, so there is no third pipe to fill up.
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([find_command(), "serve", *arguments], stdin=pipe, stdout=pipe, encoding="utf-8")
        self.lines = queue.SimpleQueue()
        threading.Thread(target=self.read_lines, daemon=True).start()
        self.lock = threading.RLock()
        self.last_id = 0
        # The response to each request in progress, or None. A handler's request may read that of an outer one.
        self.responses = {}
        self.functions = {}
        # What the server may send unasked. Add "changed" and "conflict" as needed.
        self.handlers = {"call": self.on_call, "print": print_text}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def __getattr__(self, method):
        if method.startswith("_"):
            raise AttributeError(method)
        return lambda **params: self.request(method, params)

    def close(self):
        """Ends the server, by force if a script keeps it busy."""
        with contextlib.suppress(OSError):
            self.process.stdin.close()
        try:
            self.process.wait(SECONDS_TO_CLOSE)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def function(self, name, parameters, fn, **options):
        """Lets scripts call `fn`."""
        self.functions[name, parameters] = fn
        self.define(name=name, parameters=parameters, **options)

    def on_call(self, name, parameters, args, state):
        return self.functions[name, parameters](*args)

    def request(self, method, params):
        with self.lock:
            if len(self.responses) >= MOST_NESTED_REQUESTS:
                raise RecursionError(f"more than {MOST_NESTED_REQUESTS} requests are nested")
            self.last_id = id = self.last_id + 1
            self.responses[id] = None
            try:
                self.send(id=id, method=method, params=params)
                while self.responses[id] is None:
                    self.handle(self.receive())
            finally:
                response = self.responses.pop(id)
        if "error" in response:
            raise AnselmeError(**response["error"])
        return response["result"]

    def handle(self, message):
        if "method" not in message:
            if message["id"] is None:
                raise AnselmeError(**message["error"])
            # Any other response is to a request that an exception cut short.
            if message["id"] in self.responses:
                self.responses[message["id"]] = message
        elif "id" in message:
            self.answer(message["id"], message["method"], message["params"])
        elif handler := self.handlers.get(message["method"]):
            handler(**message["params"])

    def answer(self, id, method, params):
        """Answers whatever happens, since the script waits until then."""
        if method not in self.handlers:
            return self.send(id=id, error={"code": -32601, "message": f'the game has no handler for "{method}"'})
        try:
            self.send(id=id, result=self.handlers[method](**params))
        except BaseException as error:
            self.send(id=id, error={"code": 1, "message": str(error) or type(error).__name__})
            if not isinstance(error, Exception):
                raise

    def send(self, **message):
        line = json.dumps({"jsonrpc": "2.0", **message}, allow_nan=False)
        try:
            print(line, file=self.process.stdin, flush=True)
        except (OSError, ValueError) as error:
            raise ConnectionError("anselme serve has ended") from error

    def receive(self):
        line = self.lines.get()
        if not line.endswith("\n"):
            self.lines.put("")
            raise ConnectionError("anselme serve has ended")
        return json.loads(line)

    def read_lines(self):
        """Empties the server's pipe all the time. Otherwise both sides could be stuck in writing a large message."""
        try:
            with self.process.stdout as output:
                for line in output:
                    self.lines.put(line)
        finally:
            self.lines.put("")


def find_command():
    """Looks on PATH, and then where `npm install` puts it, from the working folder and from this file upwards."""
    starts = [Path.cwd(), Path(__file__).resolve().parent]
    local = [str(folder / "node_modules" / ".bin") for start in starts for folder in [start, *start.parents]]
    command = shutil.which("anselme") or shutil.which("anselme", path=os.pathsep.join(local))
    if not command:
        raise FileNotFoundError("the anselme command is not on PATH or in node_modules: npm install the package first")
    return command


def print_text(text):
    """Prints a question mark for each character that the console lacks."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))

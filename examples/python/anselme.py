"""A client for `anselme serve`, with nothing but Python's own library."""

import json
import shutil
import subprocess


class AnselmeError(Exception):
    def __init__(self, code, message, data=None):
        super().__init__(message)
        self.code, self.data = code, data


class Anselme:
    """Each method of the server is a method of this object, with named arguments."""

    def __init__(self, *arguments):
        command = [shutil.which("anselme") or "anselme", "serve", *arguments]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8")
        self.last_id = 0
        self.functions = {}
        # What the server may send unasked. Add "changed" and "conflict" as needed.
        self.handlers = {"call": self.on_call, "print": lambda text: print(text)}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.stdin.close()
        self.process.wait()

    def __getattr__(self, method):
        return lambda **params: self.request(method, params)

    def function(self, name, parameters, fn, **options):
        """Lets scripts call `fn`."""
        self.functions[name, parameters] = fn
        self.define(name=name, parameters=parameters, **options)

    def on_call(self, name, parameters, args, state):
        return self.functions[name, parameters](*args)

    def request(self, method, params):
        self.last_id = id = self.last_id + 1
        self.send(id=id, method=method, params=params)
        while line := self.process.stdout.readline():
            message = json.loads(line)
            if "method" in message:
                self.answer(message)
            elif message["id"] not in (id, None):
                continue  # It answers a request that an exception cut short.
            elif "error" in message:
                raise AnselmeError(**message["error"])
            else:
                return message["result"]
        raise ConnectionError("anselme serve has ended")

    def answer(self, message):
        handler = self.handlers[message["method"]]
        if "id" not in message:
            return handler(**message["params"])
        try:
            self.send(id=message["id"], result=handler(**message["params"]))
        except Exception as error:
            self.send(id=message["id"], error={"code": 1, "message": str(error)})

    def send(self, **message):
        print(json.dumps({"jsonrpc": "2.0", **message}, allow_nan=False), file=self.process.stdin, flush=True)

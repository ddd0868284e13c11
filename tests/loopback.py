"""A web server on this machine, which the tests use in place of every real host."""

import socket
import threading
from collections import Counter
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests[self.path] += 1
        answer = self.server.files.get(self.path)
        if answer is None:
            self.send(b"<html>Not found</html>", status=404)
        elif callable(answer):
            answer(self)
        else:
            self.send(answer)

    def send(self, body, *, status=200, length=None, headers=()):
        self.send_response(status)
        for name, value in [("Content-Length", length or len(body)), *headers]:
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving(files):
    """`files` maps a path to its bytes, or to a function that answers through the handler."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.requests = files, Counter()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def closed_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]

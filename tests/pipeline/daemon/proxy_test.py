"""The command as a client, with answers in the forms that a proxy may give them."""

import socket
import subprocess
import threading
import unittest

from harness import GRAPH, PATIENCE, sugi

HEAD = b"HTTP/1.1 200 OK\r\nSugi-Graphs: 1\r\n"
CHUNKED = HEAD + b"Transfer-Encoding: chunked\r\n\r\n4;note=1\r\nfrom\r\n6\r\n proxy\r\n"


def answered_with(answer: bytes) -> subprocess.CompletedProcess[bytes]:
    """Runs the command against a server that sends these bytes one by one, and then closes."""
    def serve(listener: socket.socket) -> None:
        with listener.accept()[0] as client, client.makefile("rb") as request:
            while request.readline().strip():
                pass
            client.sendall(b"HTTP/1.1 100 Continue\r\n\r\n")
            request.read(len(GRAPH))
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            try:
                for byte in answer:
                    client.sendall(bytes([byte]))
            except ConnectionError:
                pass  # The command has seen enough.

    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE)
        server = threading.Thread(target=serve, args=(listener,))
        server.start()
        done = sugi("--server", f"127.0.0.1:{listener.getsockname()[1]}")
        server.join()
        return done


class Proxy(unittest.TestCase):
    def test_a_body_may_come_in_any_framing(self) -> None:
        hints = b"HTTP/1.1 103 Hints\r\n\r\n"
        for answer in (CHUNKED + b"0\r\nTrailer: x\r\n\r\n", HEAD + b"\r\nfrom proxy",
                       hints + HEAD + b"content-length:10\r\n\r\nfrom proxy"):
            done = answered_with(answer)
            self.assertEqual((done.stdout, done.stderr), (b"from proxy", b""), answer)

    def test_a_broken_answer_is_never_taken_for_the_drawing(self) -> None:
        drawing = sugi().stdout
        for answer, cause in [(CHUNKED, b"was closed"), (CHUNKED + b"zz\r\n", b"not HTTP"),
                              (HEAD + b"Content-Length: 99\r\n\r\nshort", b"was closed"),
                              (HEAD + b"Content-Length: 99999999999999\r\n\r\nx", b"not HTTP"),
                              (b"220 mail ready\r\n\r\n", b"not HTTP"), (b"", b"was closed")]:
            done = answered_with(answer)
            self.assertEqual((done.returncode, done.stdout), (0, drawing), answer)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()

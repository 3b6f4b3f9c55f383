"""What pages that embed drawings rely on: caching, errors as images, and Kroki's other routes."""

import json
import unittest
import xml.etree.ElementTree as xml
from urllib.parse import unquote

from harness import GRAPH, DaemonCase, ask, chain, encoded, sugi

ADDRESS = "/graphviz/svg/" + encoded(GRAPH)
BROWSER = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8"


class Caching(DaemonCase):
    def test_a_client_that_holds_the_drawing_gets_304_and_costs_no_layout(self) -> None:
        daemon = self.start("--workers", "1")
        connection = daemon.connect()
        self.addCleanup(connection.close)
        first = ask(connection, ADDRESS)
        tag = first.headers["ETag"]
        self.assertRegex(first.headers["Cache-Control"], r"^public, max-age=\d+$")
        self.assertRegex(first.headers["Date"], r"^\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT$")
        for held in (tag, f'"other", W/{tag}'):
            again = ask(connection, ADDRESS, None, {"If-None-Match": held})
            self.assertEqual((again.status, again.body, again.headers["ETag"]), (304, b"", tag))
            self.assertEqual(again.headers["Cache-Control"], first.headers["Cache-Control"])
            self.assertNotIn("Sugi-Graphs", again.headers)
        self.assert_drawn(ask(connection, ADDRESS, None, {"If-None-Match": '"old"'}), first.body)

    def test_the_tag_follows_the_request_and_the_pipeline_but_not_the_process(self) -> None:
        daemon = self.start()
        path = ADDRESS + "?pipeline=none"
        tag = daemon.ask(path).headers["ETag"]
        self.assertEqual(self.start().ask(path).headers["ETag"], tag)
        turned = daemon.ask(path, None, {"If-None-Match": tag,
                                         "Kroki-Diagram-Options-Graph-Attribute-Rankdir": "LR"})
        self.assertEqual(turned.status, 200)
        self.assertIn("Kroki-Diagram-Options", turned.headers["Vary"])
        self.assertNotEqual(daemon.ask("/dot/svg", GRAPH).headers["ETag"],
                            daemon.ask("/dot/svg", b"graph { a }").headers["ETag"])
        (daemon.folder / "none.yaml").write_text(chain(router="polyline"))
        daemon.reload()
        self.assertEqual(daemon.ask(path, None, {"If-None-Match": tag}).status, 200)

    def test_what_was_cut_short_or_failed_is_not_kept(self) -> None:
        daemon = self.start()
        for query in ("?time-limit=0", "?pipeline=throws", "?stats"):
            headers = daemon.ask(ADDRESS + query).headers
            self.assertEqual((headers["Cache-Control"], headers["ETag"]), ("no-store", None), query)

    def test_a_drawing_behind_a_token_is_private(self) -> None:
        (self.folder / "token").write_text("sesame\n")
        daemon = self.start("--token-file", str(self.folder / "token"))
        headers = daemon.ask(ADDRESS, None, {"Authorization": "Bearer sesame"}).headers
        self.assertRegex(headers["Cache-Control"], "^private")
        self.assertEqual(daemon.ask(ADDRESS, None, {"If-None-Match": headers["ETag"]}).status, 401)
        for path in ("/healthz", "/v1/health"):
            self.assertEqual(json.loads(daemon.ask(path).body)["status"], "pass")


class Errors(DaemonCase):
    def test_a_browser_gets_an_svg_in_which_the_message_is_only_text(self) -> None:
        answer = self.start().ask("/dot/svg/" + encoded(b"digraph {") +
                                  "?name=%3Cb%3E%26%01%FF%C3%A9", None, {"Accept": BROWSER})
        self.assertEqual((answer.status, answer.headers["Content-Type"]), (400, "image/svg+xml"))
        picture = xml.fromstring(answer.body)
        self.assertEqual({part.tag.split("}")[1] for part in picture.iter()},
                         {"svg", "rect", "text"})
        self.assertRegex("".join(picture.itertext()), "Error 400: <b>&.*syntax error")

    def test_a_png_shows_the_message_even_of_a_crash(self) -> None:
        daemon = self.start()
        pictures = set()
        for query, status, cause in [("pipeline=crashes", 500, "crashed in faulty/phase"),
                                     ("seed=%22%5D%5C", 400, "option seed")]:
            answer = daemon.ask(f"/graphviz/png?{query}", GRAPH, {"Accept": "image/png"})
            self.assertEqual((answer.status, answer.body[:4]), (status, b"\x89PNG"))
            self.assertIn(cause, unquote(answer.headers["Sugi-Error"]))
            pictures.add(answer.body)
        self.assertEqual(len(pictures), 2)
        self.assertIn("crashed in faulty/phase", daemon.log())

    def test_other_clients_get_text(self) -> None:
        daemon = self.start()
        for accept in ("*/*", "text/html,image/svg+xml;q=0.9"):
            answer = daemon.ask("/graphviz/png", b"}", {"Accept": accept})
            self.assertTrue(answer.text.startswith("Error 400: "), accept)


class Query(DaemonCase):
    def test_the_query_may_name_the_format(self) -> None:
        answer = self.start().ask("/graphviz?output_format=plain", GRAPH)
        self.assert_drawn(answer, sugi("-Tplain").stdout)
        self.assertNotIn("Sugi-Warnings", answer.headers)


if __name__ == "__main__":
    unittest.main()

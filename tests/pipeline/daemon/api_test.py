"""The routes of sugid, its settings and the command as its client."""

import gzip
import json
import os
import shutil
import subprocess
import unittest
from urllib.parse import unquote

from harness import BUILD, GRAPH, PATIENCE, SOURCE, DaemonCase, ask, encoded, sugi

JSON = {"Content-Type": "application/json"}
ELK = json.dumps({"id": "root", "children": [{"id": n, "width": 30, "height": 20} for n in "ab"],
                  "edges": [{"id": "e", "sources": ["a"], "targets": ["b"]}]}).encode()


def envelope(**fields: object) -> bytes:
    return json.dumps({"diagram_source": GRAPH.decode(), **fields}).encode()


class Kroki(DaemonCase):
    def test_every_form_of_request_gives_the_commands_bytes_on_one_connection(self) -> None:
        daemon, svg = self.start(), sugi("-Tsvg").stdout
        connection = daemon.connect()
        self.addCleanup(connection.close)
        forms: list[tuple[str, bytes | None, dict[str, str]]] = [
            ("/graphviz/svg", GRAPH, {"Content-Type": "text/plain"}),
            ("/dot/svg", GRAPH, {}),
            ("/graphviz", GRAPH, {"Accept": "image/png;q=0.5, image/svg+xml"}),
            ("/graphviz/svg", envelope(), JSON),
            ("/graphviz/svg", gzip.compress(GRAPH), {"Content-Encoding": "gzip"}),
            ("/", envelope(diagram_type="graphviz", output_format="svg"), {}),
            ("/graphviz/svg/" + encoded(GRAPH), None, {}),
            ("/dot/svg/" + encoded(GRAPH).rstrip("="), None, {})]
        for path, body, headers in forms:
            answer = ask(connection, path, body, headers)
            self.assert_drawn(answer, svg)
            self.assertEqual(answer.headers["Content-Type"], "image/svg+xml")
            self.assertIn("default-src 'none'", answer.headers["Content-Security-Policy"])
        lines = daemon.log().splitlines()[1:]
        self.assertEqual(len(lines), len(forms))
        self.assertEqual(len({line.split()[1] for line in lines}), 1)
        self.assert_drawn(daemon.ask("/graphviz/png", GRAPH), sugi("-Tpng").stdout)

    def test_options_of_the_body_beat_those_of_the_header_and_the_query(self) -> None:
        body = envelope(diagram_options={"graph-attribute-rankdir": "LR", "seed": 5})
        answer = self.start().ask(
            "/graphviz/svg?graph-attribute-rankdir=BT&node-attribute-shape=egg"
            "&edge-attribute-color=red", body,
            {**JSON, "Kroki-Diagram-Options-Node-Attribute-Shape": "box"})
        self.assert_drawn(answer, sugi("-Tsvg", "-Grankdir=LR", "-Nshape=box", "-Ecolor=red",
                                       "--seed=5").stdout)

    def test_bad_requests_get_their_cause(self) -> None:
        daemon = self.start("--limit", "bytes=10000", "--header-bytes", "4096")
        cases: list[tuple[str, bytes | None, int, str]] = [
            ("/graphviz/svg", b"digraph {\n a -> }", 400, "syntax error in line 2"),
            ("/graphviz/svg", b"", 400, "must not be empty"),
            ("/graphviz/svg", b" ", 400, "no graph"),
            ("/graphviz/svg", b"digraph { a -> b [minlen=2000000000] }", 400, "limit on layers"),
            ("/graphviz/x11", GRAPH, 400, "Unsupported output format"),
            ("/graphviz/svg/!!", None, 400, "base64url"),
            ("/graphviz/svg/" + encoded(GRAPH)[:12], None, 400, "zlib"),
            ("/graphviz/svg?pipeline=bets", GRAPH, 400, "did you mean best"),
            ("/graphviz/svg?time-limit=soon", GRAPH, 400, "must be a number"),
            ("/", b"{", 400, "not JSON"),
            ("/", envelope(diagram_type="mermaid", output_format="svg"), 400, "mermaid"),
            ("/", envelope(diagram_type=3), 400, "must be a string"),
            ("/nothing", None, 404, "no such route"),
            ("/graphviz/svg", None, 405, "POST"),
            ("/graphviz/svg", b" " * 3_000_000, 413, "10000 bytes"),
            ("/graphviz/svg/" + encoded(b" " * 1_000_000), None, 413, "inflates"),
            ("/graphviz/svg/" + "A" * 20_000, None, 431, "4096 bytes")]
        for path, body, status, cause in cases:
            with self.subTest(path=path[:40], cause=cause):
                self.assert_refused(daemon.ask(path, body), status, cause)
        error = json.loads(daemon.ask("/dot/svg", b"}", {"Accept": "application/json"}).body)
        self.assertEqual(error["error"]["code"], 400)


class OwnRoutes(DaemonCase):
    def test_a_request_chooses_a_pipeline_and_its_options(self) -> None:
        setting = "layering/coffman-graham.width=1"
        answer = self.start().ask(f"/dot/plain?pipeline=coffman-graham&set={setting}&stats&odd=1",
                                  GRAPH)
        self.assert_drawn(answer, sugi("-Tplain", "--pipeline=coffman-graham", "--set",
                                       setting).stdout)
        self.assertEqual(json.loads(answer.headers["Sugi-Stats"])["layers"], 4)
        self.assertIn('unknown option "odd"', unquote(answer.headers["Sugi-Warnings"]))

    def test_elk_json_goes_in_and_out(self) -> None:
        answer = self.start().ask("/elk/elk", ELK, JSON)
        self.assert_drawn(answer, sugi("--from=elk", "-Telk", source=ELK).stdout)
        self.assertTrue(json.loads(answer.body)["edges"][0]["sections"])

    def test_the_daemon_describes_itself(self) -> None:
        daemon = self.start()
        self.assertEqual(json.loads(daemon.ask("/health").body)["status"], "pass")
        names = {pipeline["name"] for pipeline in json.loads(daemon.ask("/pipelines").body)}
        self.assertLessEqual({"default", "fast", "crashes"}, names)
        entries = {entry["name"]: entry for entry in json.loads(daemon.ask("/phases").body)}
        self.assertEqual(entries["faulty/echo"]["options"][1]["maximum"], 10)
        daemon.ask("/graphviz/svg", GRAPH)
        self.assertEqual(daemon.metric('sugid_requests_total{route="draw",code="200"}'), 1)
        self.assertEqual(daemon.metric("sugid_draw_seconds_count"), 1)

    def test_a_worker_that_is_used_again_gives_the_bytes_of_a_new_process(self) -> None:
        daemon = self.start("--workers", "1")
        for source in [GRAPH, b"digraph { a [shape=oddity] }", b"graph { layout=neato; a -- b }",
                       b'digraph { a [style=filled, fillcolor="red:blue"] }',
                       b'digraph { a [label=<<table><tr><td href="x">y</td></tr></table>>] }',
                       b"digraph { rankdir=LR; { a b } -> c; subgraph cluster { c } }"]:
            alone = sugi("-Tsvg", source=source)
            for _ in range(2):
                answer = daemon.ask("/graphviz/svg", source)
                self.assert_drawn(answer, alone.stdout)
                self.assertEqual(unquote(answer.headers["Sugi-Warnings"] or ""),
                                 alone.stderr.decode())


class Guards(DaemonCase):
    def test_no_request_reads_a_file(self) -> None:
        # Opening a pipe that nobody writes would hang the worker, which gives 504.
        daemon, pipe = self.start("--time-limit", "5", "--grace", "1"), self.folder / "pipe.png"
        os.mkfifo(pipe)
        for attributes in [f'a [image="{pipe}"]', f'a [shape=epsf, shapefile="{pipe}"]',
                           f'a [shape=custom, shapefile="{pipe}"]', f'a [fontname="{pipe}"]',
                           f'imagepath="{self.folder}"; a [image="pipe.png"]',
                           f'fontpath="{self.folder}"; a [fontname="pipe.png"]',
                           f'a [label=<<table><tr><td><IMG SRC="{pipe}"/></td></tr></table>>]',
                           f'pipeline="{pipe}"', f'hint="{pipe}"; a']:
            for form in ("svg", "png", "ps", "gif"):
                with self.subTest(attributes=attributes, form=form):
                    answer = daemon.ask(f"/graphviz/{form}", f"digraph {{ {attributes} }}".encode())
                    self.assertIn(answer.status, (200, 400), answer.body[:200])
        self.assert_refused(daemon.ask(f"/dot/svg?pipeline={daemon.folder}/none.yaml", GRAPH), 400,
                            "no preset")
        self.assert_refused(daemon.ask("/dot/svg?set=ordering/sweep.sorter=../x/y&pipeline=none",
                                       GRAPH), 400, "unknown entry")

    def test_a_token_guards_all_but_the_health_check_and_the_page(self) -> None:
        (self.folder / "token").write_text("sesame\n")
        daemon = self.start("--token-file", str(self.folder / "token"))
        for token, status in [("", 401), ("Bearer sesamesesame", 401), ("Bearer sesame", 200)]:
            for path, body in [("/graphviz/svg", GRAPH), ("/metrics", None)]:
                self.assertEqual(daemon.ask(path, body, {"Authorization": token}).status, status)
        self.assertEqual([daemon.ask(path).status for path in ("/health", "/")], [200, 200])

    def test_bad_settings_keep_the_daemon_from_starting(self) -> None:
        (self.folder / "a.yaml").write_text("queue: 3\nwrokers: 2\n")
        for flags, cause in [(["--listen", "0.0.0.0:0"], "--no-auth"),
                             (["--limit", "memory=1"], "from 32"),
                             (["--config", "a.yaml"], 'a.yaml:2: unknown key "wrokers"; did you'),
                             (["--plugin-dir", str(BUILD / "tests/unloadable")], "ABI version")]:
            ended = subprocess.run([str(BUILD / "bin/sugid"), "--listen=127.0.0.1:0", *flags],
                                   cwd=self.folder, capture_output=True, timeout=PATIENCE)
            self.assertEqual(ended.returncode, 1)
            self.assertIn(cause, ended.stderr.decode())

    def test_the_example_settings_load_and_flags_override_them(self) -> None:
        example = shutil.copy(SOURCE / "pipeline/daemon/examples/sugid.yaml", self.folder)
        daemon = self.start("--config", str(example), "--listen", "127.0.0.1:0", "--limit=nodes=3")
        self.assert_refused(daemon.ask("/graphviz/svg", GRAPH), 400, "limit on nodes")


class Client(DaemonCase):
    def test_the_command_lets_the_daemon_draw(self) -> None:
        daemon = self.start("--listen", f"unix:{self.folder}/socket")
        source = b"digraph { a [shape=oddity]; a -> b }"
        flags = ["-Tsvg", "-Tcmapx", "-NURL=x", "-y"]
        there, here = sugi("--server", daemon.address, *flags, source=source), \
            sugi(*flags, source=source)
        self.assertEqual((there.returncode, there.stdout, there.stderr),
                         (0, here.stdout, here.stderr))
        self.assertEqual(daemon.log().count('"POST /graphviz/'), 2)

    def test_bad_input_gets_the_usual_message_and_a_crash_the_daemons(self) -> None:
        daemon = self.start()
        bad = sugi("--server", daemon.address, source=b"digraph {")
        self.assertEqual((bad.returncode, bad.stderr), (1, sugi(source=b"digraph {").stderr))
        crashed = sugi("--server", daemon.address, "--pipeline", "crashes")
        self.assertEqual(crashed.returncode, 1)
        self.assertIn(b"crashed in faulty/phase", crashed.stderr)

    def test_a_graph_with_pictures_is_drawn_where_its_files_are(self) -> None:
        daemon, picture = self.start(), self.folder / "a.png"
        picture.write_bytes(sugi("-Tpng").stdout)
        drawn = sugi("--server", daemon.address, "-Tsvg", f"-Nimage={picture}")
        self.assertIn(b"<image", drawn.stdout)
        self.assertEqual(drawn.stderr, b"")

    def test_without_a_daemon_the_command_says_so_and_draws(self) -> None:
        drawn = sugi("--server", f"unix:{self.folder}/nobody")
        self.assertEqual((drawn.returncode, drawn.stdout), (0, sugi().stdout))
        self.assertIn(b"no daemon answers", drawn.stderr)


if __name__ == "__main__":
    unittest.main()

"""The JavaScript module against a daemon: in Node.js, under netlistsvg, and in a browser."""

import functools
import http.server
import json
import os
import shutil
import subprocess
import threading
import unittest
import xml.etree.ElementTree as xml
from typing import Any

from browser import Browser
from harness import PATIENCE, SOURCE, Daemon, DaemonCase, encoded, require, wait_until

NODE = require("node")
MODULE = SOURCE / "javascript"
GRAPH = """{id: "root", children: ["a", "b"].map(id => ({id, width: 30, height: 20})),
            edges: [{id: "e", sources: ["a"], targets: ["b"]}]}"""


def cell(kind: str, **bits: int) -> dict[str, object]:
    return {"type": kind, "connections": {name: [bit] for name, bit in bits.items()},
            "port_directions": {name: "output" if name in "YQ" else "input" for name in bits}}


# As Yosys writes a register that toggles while it is enabled.
NETLIST = {"modules": {"toggle": {
    "ports": {"clock": {"direction": "input", "bits": [2]},
              "enable": {"direction": "input", "bits": [3]},
              "state": {"direction": "output", "bits": [4]}},
    "cells": {"invert": cell("$not", A=4, Y=5), "choose": cell("$mux", A=4, B=5, S=3, Y=6),
              "store": cell("$dff", CLK=2, D=6, Q=4)}}}}


class InNode(DaemonCase):
    def run_script(self, daemon: Daemon, script: str) -> Any:
        """The value that the body of an async function returns."""
        done = subprocess.run(
            [NODE, "--input-type=module", "-e",
             f"import ELK from '{(MODULE / 'elk.js').as_uri()}'; const graph = {GRAPH};"
             f"console.log(JSON.stringify(await (async () => {{ {script} }})()))"],
            env={**os.environ, "SUGI_SERVER": daemon.address}, capture_output=True, text=True,
            timeout=PATIENCE)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return json.loads(done.stdout)

    def test_the_layout_lands_in_the_clients_own_objects(self) -> None:
        seen = self.run_script(self.start(), """
            const [a, b] = graph.children;
            a.parent = graph;
            const result = await new ELK().layout(graph);
            return [result === graph, a.parent === graph, a.x, b.x, "properties" in a,
                    graph.edges[0].sections[0].endPoint]""")
        self.assertEqual(seen, [True, True, 12, 62, False, {"x": 62, "y": 22}])

    def test_default_options_hold_for_every_element_that_does_not_set_them(self) -> None:
        self.assertEqual(self.run_script(self.start(), """
            const [a, b] = graph.children;
            b.layoutOptions = {"nodeSize.minimum": "(50, 50)"};
            await new ELK({defaultLayoutOptions: {"elk.direction": "DOWN",
                "elk.nodeSize.constraints": "MINIMUM_SIZE", "elk.nodeSize.minimum": "(70, 70)"}
            }).layout(graph);
            return [a.width, b.width, a.y < b.y]"""), [70, 50, True])

    def test_warnings_errors_and_cancelling_reach_the_client(self) -> None:
        (self.folder / "token").write_text("sesame\n")
        daemon = self.start("--token-file", str(self.folder / "token"))
        refused, warning, bad, cancelled = self.run_script(daemon, """
            const seen = [];
            const note = error => seen.push(`${error.name} ${error.status} ${error.message}`);
            await new ELK().layout(graph).catch(note);
            const elk = new ELK({onWarning: text => seen.push(text)});
            ELK.defaults.token = "sesame";
            await elk.layout(graph, {layoutOptions: {odd: 1}});
            await elk.layout({...graph, children: []}).catch(note);
            const hanging = new ELK({query: {pipeline: "hangs"}});
            setTimeout(() => hanging.terminateWorker(), 50);
            await hanging.layout(graph).catch(note);
            return seen""")
        self.assertIn("401", refused)
        self.assertIn('"odd" is ignored', warning)
        self.assertRegex(bad, '400 .*no node or port has the id "a"')
        self.assertIn("AbortError", cancelled)

    def test_netlistsvg_draws_a_circuit_with_the_module_in_place_of_elkjs(self) -> None:
        require("npm")
        tools = subprocess.run([MODULE / "tools", "netlistsvg", "netlistsvg@1.0.2"], check=True,
                               stdout=subprocess.PIPE, text=True).stdout.strip()
        packages = self.folder / "node_modules"
        shutil.copytree(f"{tools}/node_modules/netlistsvg", packages / "netlistsvg",
                        ignore=shutil.ignore_patterns("elkjs"))
        shutil.copytree(MODULE, packages / "elkjs")
        (self.folder / "toggle.json").write_text(json.dumps(NETLIST))
        daemon = self.start()
        for skin in ("default", "analog"):
            done = subprocess.run(
                [NODE, packages / "netlistsvg/bin/netlistsvg.js", "toggle.json", "-o", "toggle.svg",
                 "--skin", packages / f"netlistsvg/lib/{skin}.svg"], cwd=self.folder,
                env={**os.environ, "SUGI_SERVER": daemon.address,
                     "NODE_PATH": f"{tools}/node_modules"}, capture_output=True, timeout=PATIENCE)
            self.assertEqual((done.returncode, done.stderr), (0, b""))
            lines = [line.attrib for line in xml.parse(self.folder / "toggle.svg").getroot()
                     if line.tag.endswith("}line")]
            self.assertEqual({line["class"] for line in lines}, {f"net_{n}" for n in range(2, 7)})
            for line in lines:
                self.assertTrue(line["x1"] == line["x2"] or line["y1"] == line["y2"], line)
        self.assertEqual(daemon.metric('sugid_requests_total{route="draw",code="200"}'), 2)


class QuietFiles(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


class InBrowser(DaemonCase):
    def test_a_page_of_another_origin_gets_a_layout_and_shows_an_error_image(self) -> None:
        pages = self.enterContext(http.server.ThreadingHTTPServer(
            ("127.0.0.1", 0), functools.partial(QuietFiles, directory=str(self.folder))))
        threading.Thread(target=pages.serve_forever).start()
        self.addCleanup(pages.shutdown)
        origin = f"http://127.0.0.1:{pages.server_port}"
        (self.folder / "token").write_text("sesame\n")
        guarded = self.start("--allow-origin", origin, "--token-file", str(self.folder / "token"))
        closed = self.start()
        shutil.copy(MODULE / "elk.js", self.folder)
        (self.folder / "index.html").write_text(f"""
            <img src="http://{closed.address}/graphviz/png/{encoded(b'digraph {')}">
            <script type="module">
              import ELK from "./elk.js";
              const ask = settings => new ELK(settings).layout({GRAPH}).then(
                graph => graph.children[1].x, error => error.message);
              window.results = [await ask({{server: "{guarded.address}", token: "sesame"}}),
                                await ask({{server: "http://{closed.address}/"}})];
            </script>""")
        browser = Browser(self.folder / "profile")
        self.addCleanup(browser.close)
        browser.call("Page.navigate", url=origin)
        wait_until(lambda: browser.value("window.results"))
        x, refusal = browser.value("results")
        self.assertEqual(x, 62)
        self.assertIn("--allow-origin", refusal)
        wait_until(lambda: browser.each("img", "naturalWidth > 100") == [True])


if __name__ == "__main__":
    unittest.main()

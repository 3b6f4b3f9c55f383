"""The daemon's page in headless Chromium. SUGI_SCREENSHOT names a PNG file to keep."""

import base64
import os
import unittest
from pathlib import Path

from browser import Browser
from harness import DaemonCase, encoded, wait_until


class Page(DaemonCase):
    def test_the_page_compares_two_pipelines_as_the_graph_is_edited(self) -> None:
        daemon, browser = self.start(), Browser(self.folder / "profile")
        self.addCleanup(browser.close)
        browser.call("Page.navigate", url=f"http://{daemon.address}/")
        wait_until(lambda: browser.each("img", "naturalWidth > 100") == [True, True])
        self.assertEqual(browser.each("select", "value"), ["default", "best"])
        self.assertEqual(browser.each("td").count("dummies/insert"), 2)
        if "SUGI_SCREENSHOT" in os.environ:
            picture = base64.b64decode(browser.call("Page.captureScreenshot")["data"])
            Path(os.environ["SUGI_SCREENSHOT"]).write_bytes(picture)

        browser.enter("textarea", "digraph { {a b} -> {c d} }", "input")
        browser.enter("select", "none", "change")
        wait_until(lambda: browser.each(".crossings")[0] == "1 crossing")
        wait_until(lambda: "faulty/phase" in browser.each("td"))
        browser.enter("textarea", "digraph { a -> }", "input")
        wait_until(lambda: all("syntax error" in text for text in browser.each(".message")))

        with self.subTest("a script in a drawing does not run"):
            source = b'digraph { a [URL="javascript:void(window.ran=1)"] }'
            browser.call("Page.navigate", url=f"http://{daemon.address}/dot/svg/{encoded(source)}")
            wait_until(lambda: browser.each("svg a", "tagName") == ["a"])
            browser.value("document.querySelector('a').dispatchEvent(new MouseEvent('click'))")
            self.assertEqual(browser.value("[window.origin, typeof ran]"), ["null", "undefined"])


if __name__ == "__main__":
    unittest.main()

"""Serves a published app on loopback, opens it in Chromium, and prints the answers that the page sends back.

    visit.py FOLDER [QUERY]
"""
import http.server
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading

SECONDS = 240
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--no-proxy-server", "--disable-background-networking",
         "--disable-component-update", "--disable-sync"]
posts: queue.Queue[tuple[str, str]] = queue.Queue()


class Site(http.server.SimpleHTTPRequestHandler):
    extensions_map = {".wasm": "application/wasm", ".js": "text/javascript", ".html": "text/html"}

    def do_POST(self) -> None:
        text = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.send_response(204)
        self.end_headers()
        posts.put((self.path, text))

    def log_message(self, *_: object) -> None:
        """Hundreds of files load, and the page reports any that does not."""


def main(folder: str, query: str = "") -> None:
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), lambda *request: Site(*request, directory=folder))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    # Chromium refuses to run as root with its sandbox on.
    flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile, tempfile.TemporaryFile("w+") as log:
        command = ["chromium", *flags, f"--user-data-dir={profile}", f"http://127.0.0.1:{server.server_port}/{query}"]
        browser = subprocess.Popen(command, stdout=log, stderr=log, start_new_session=True)
        try:
            path, text = posts.get(timeout=SECONDS)
        except queue.Empty:
            log.seek(0)
            path, text = "/error", f"no answer in {SECONDS} s. Chromium said:\n{log.read()}"
        finally:
            os.killpg(browser.pid, signal.SIGKILL)
            browser.wait()
    if path != "/answers":
        sys.exit(f"The page failed: {text}")
    print(text, end="")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))
    main(*sys.argv[1:])

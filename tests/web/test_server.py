"""The server's guards, tried on a server that the test starts."""

import http.client
import json
import os
import socket
import subprocess
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from serving import served


class Server:
    def __init__(self, url):
        parts = urlsplit(url)
        self.port, self.token = parts.port, parts.query.removeprefix("token=")
        assert parts.hostname == "127.0.0.1"

    def ask(self, path, body=None, method=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(
            method or ("GET" if body is None else "POST"), path.replace("TOKEN", self.token), body, headers
        )
        with connection.getresponse() as response:
            return response.status, response.read().decode()

    def send(self, text):
        connection = socket.create_connection(("127.0.0.1", self.port), timeout=60)
        connection.sendall(
            text.replace("TOKEN", self.token).replace("HOST", f"127.0.0.1:{self.port}").encode()
        )
        return connection


@pytest.fixture(scope="module")
def server():
    with served() as url:
        yield Server(url)


def test_it_listens_on_loopback_with_a_fresh_token(server):
    sockets = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    assert [own[1][:8] for own in sockets if own[1].endswith(f":{server.port:04X}") and own[3] == "0A"] == [
        "0100007F"
    ]
    with served() as url:
        assert len(server.token) == 32
        assert Server(url).token != server.token


def test_nothing_is_served_without_the_token(server):
    assert server.ask("/?token=TOKEN")[0] == server.ask("/TOKEN/main.js")[0] == 200
    for path in (
        "/",
        "/main.js",
        "/?token=",
        "/?token=TOKEN0",
        f"/?token={server.token[:-1]}",
        f"/{'0' * 32}/main.js",
        "//main.js",
    ):
        for body in (None, "{}"):
            status, text = server.ask(path, body)
            assert status == 403
            assert server.token not in text


def test_another_host_or_origin_is_refused(server):
    own = f"localhost:{server.port}"
    assert server.ask("/TOKEN/start", "", Host=own, Origin=f"http://{own}")[0] == 200
    for host in (
        "other.test",
        f"other.test:{server.port}",
        "127.0.0.1",
        f"127.0.0.1.other.test:{server.port}",
        "",
    ):
        assert server.ask("/?token=TOKEN", Host=host)[0] == 403
    for origin in ("null", "", "http://other.test", "http://127.0.0.1:1", f"https://127.0.0.1:{server.port}"):
        assert server.ask("/TOKEN/start", "", Origin=origin)[0] == 403


def test_no_file_is_reached_by_a_path(server, tmp_path):
    (tmp_path / "own.tmesh").write_text("box 0 0 1 1")
    for path in (f"/TOKEN/{tmp_path}/own.tmesh", "/TOKEN/../README.md", "/TOKEN/README.md"):
        assert server.ask(path)[0] == 404
    assert server.ask(f"/TOKEN/example/{tmp_path}/own", "")[0] == 422
    assert server.ask("/TOKEN/main.js", method="DELETE")[0] == 405


def test_a_large_or_slow_request_is_cut_off_and_blocks_no_other(server):
    with server.send("POST /TOKEN/start HTTP/1.1\r\nHost: HOST\r\nContent-Length: 9\r\n\r\n{") as slow:
        with server.send(
            "POST /TOKEN/open/1 HTTP/1.1\r\nHost: HOST\r\nContent-Length: 99999999999\r\n\r\nbox"
        ) as large:
            assert b" 413 " in large.recv(99)
        assert server.ask("/TOKEN/open/1", iter([b" " * 2**20] * 17))[0] == 413
        assert server.ask("/?token=TOKEN", Filler="a" * 40_000)[0] == 431
        with server.send("nonsense\r\n\r\n") as broken:
            assert b" 400 " in broken.recv(99)
        assert slow.recv(99) == b""


def test_a_damaged_question_gets_an_error(server):
    sheet = json.loads(server.ask("/TOKEN/start", "")[1])["sheet"]
    broken = [
        {**sheet, key: value}
        for key in sheet
        for value in ({}, [[]], [1e300, -1e300], "x", [sheet["lines"][0]])
    ]
    for body in (
        "",
        "[" * 200_000,
        "[" * 200_000 + "]" * 200_000,
        *(json.dumps({"sheet": own}) for own in broken),
    ):
        status, text = server.ask("/TOKEN/partition", body)
        assert status in (400, 422) or "side" in json.loads(text)["kinds"], body[:200]
    assert server.ask("/TOKEN/marks", json.dumps({"sheet": sheet, "line": -1}))[0] == 400
    assert server.ask("/TOKEN/function", json.dumps({"sheet": sheet, "number": 1e30}))[0] == 422


def test_questions_that_are_given_up_free_their_workers(command):
    with served("--timeout", 0) as url:
        server = Server(url)
        body = server.ask("/TOKEN/open/1", command("generate", "tangle", "--size", 40))[1]
        # More than there are workers, and none would ever end.
        for _ in range(12):
            with server.send(
                f"POST /TOKEN/stability HTTP/1.1\r\nHost: HOST\r\nContent-Length: {len(body)}\r\n\r\n{body}"
            ):
                assert server.ask("/TOKEN/main.js")[0] == 200
        assert server.ask("/TOKEN/dimension", body)[0] == 200


def test_a_bad_file_or_a_taken_port_ends_with_status_2(server):
    for words, cause in [
        (["absent.tmesh"], "absent.tmesh"),
        (["--port", str(server.port)], "cannot listen"),
        (["examples/pinwheel.tmesh", "--patch", "2"], "no patch 2"),
    ]:
        result = subprocess.run(
            [os.environ["TMESH"], "serve", "--no-browser", *words],
            capture_output=True,
            text=True,
            timeout=60,
            check=False,
        )
        assert (result.returncode, result.stdout) == (2, "")
        assert cause in result.stderr


def test_the_browser_is_given_the_url(tmp_path):
    os.mkfifo(tmp_path / "opened")
    (tmp_path / "xdg-open").write_text(f'#!/bin/sh\necho "$1" > "{tmp_path}/opened"\n')
    (tmp_path / "xdg-open").chmod(0o755)
    with subprocess.Popen(
        [os.environ["TMESH"], "serve"],
        stdout=subprocess.PIPE,
        text=True,
        env={**os.environ, "PATH": str(tmp_path)},
    ) as process:
        opened = (tmp_path / "opened").read_text()
        process.terminate()
        assert process.stdout.readline() == opened

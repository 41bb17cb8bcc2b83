"""The cases in which the sockets of go-zeromq/zmq4 fail, with libzmq as the client."""

import os
import socket
import subprocess
import tempfile

import pytest
import zmq
from kernels import TIMEOUT, ask, bare_socket, broadcasts, connected, posix, run, running

GREETING = b"\xff" + bytes(8) + b"\x7f\x03\x00NULL" + bytes(48)
MEGABYTE = 's = "x"; for i in 1..20 { s = s + s }'


@pytest.fixture(scope="module")
def manager():
    with running() as (manager, _):
        yield manager


def raw_connection(manager, port):
    return socket.create_connection((manager.ip, port), timeout=TIMEOUT)


def command(body):
    return bytes([4, len(body)]) + body


def ready(kind):
    return command(b"\x05READY\x0bSocket-Type" + len(kind).to_bytes(4, "big") + kind)


def expect_service(manager):
    with connected(manager) as client:
        assert run(client, "1 + 1").text == "2"


def test_a_silent_connection_blocks_nobody(manager):
    with raw_connection(manager, manager.shell_port), raw_connection(manager, manager.iopub_port):
        expect_service(manager)


@pytest.mark.parametrize(
    "sent",
    [
        pytest.param(ready(b"DEALER") + b"\x02\x7f" + b"\xff" * 7, id="huge length"),
        pytest.param(ready(b"WRONG"), id="unknown Socket-Type"),
        pytest.param(command(b"\x05READY\x0bSocket-Type\x00"), id="truncated READY"),
    ],
)
def test_a_malformed_peer_loses_only_its_connection(manager, sent):
    with raw_connection(manager, manager.shell_port) as raw:
        raw.sendall(GREETING + sent)
        while raw.recv(4096):
            pass
    expect_service(manager)


def test_the_first_cell_of_a_new_client_loses_nothing(manager):
    for i in range(100):
        with connected(manager) as client:
            assert run(client, f"print({i})").printed == f"{i}\n"


def test_a_late_reader_loses_nothing(manager):
    with connected(manager) as client:
        # Far more than the 1,000 messages at which a PUB socket starts to drop.
        request = client.execute("for i in 1..3000 { show(i) }")
        client.get_shell_msg(timeout=TIMEOUT)
        contents = [message["content"] for message in broadcasts(client, request)]
    shown = [c["data"]["text/plain"] for c in contents if "data" in c and "transient" not in c]
    assert shown == [str(i) for i in range(1, 3001)]


def test_a_stalled_subscriber_holds_up_nobody(manager):
    with (
        bare_socket(manager, zmq.SUB, manager.iopub_port, rcvhwm=1, subscribe=b"") as stalled,
        connected(manager) as client,
    ):
        stalled.recv_multipart()
        outcome = run(client, MEGABYTE + "; for i in 1..20 { print(s) }")
        assert len(outcome.printed) == 20 * (2**20 + 1)


def test_a_client_that_takes_no_replies_holds_up_nobody(manager):
    content = {"code": MEGABYTE, "silent": True, "user_expressions": {"x" * 2**20: "1"}}
    with (
        bare_socket(manager, zmq.DEALER, manager.shell_port, rcvhwm=1) as stalled,
        connected(manager) as client,
    ):
        requests = [manager.session.send(stalled, "execute_request", content) for _ in range(20)]
        broadcasts(client, requests[-1]["msg_id"])
        assert run(client, "1 + 1").text == "2"


def test_one_connection_of_an_identity_gets_the_reply(manager):
    def dealer():
        return bare_socket(manager, zmq.DEALER, manager.shell_port, identity=b"same")

    with dealer() as older:
        ask(manager, older, "kernel_info_request")
        with dealer() as newer:
            for bare in newer, older, newer:
                ask(manager, bare, "kernel_info_request")


def test_the_last_idle_arrives():
    for _ in range(20):
        with running() as (manager, client):
            _, announced, _ = broadcasts(client, client.shutdown())
            assert announced["msg_type"] == "shutdown_reply"
            assert manager.provisioner.process.wait(TIMEOUT) == 0


@posix
def test_ipc_restarts_after_a_kill():
    with (
        tempfile.TemporaryDirectory() as folder,
        running(transport="ipc", ip=f"{folder}/k") as (manager, client),
    ):
        run(client, "x = 1")
        manager.provisioner.process.kill()
        manager.provisioner.process.wait()
        assert len(os.listdir(folder)) == 5
        successor = subprocess.Popen(["dyadic", "kernel", manager.connection_file])
        try:
            with connected(manager) as client:
                assert run(client, "x").text == "x"
        finally:
            successor.terminate()
        assert successor.wait(TIMEOUT) == 0
        assert os.listdir(folder) == []


def test_ping_is_answered(manager):
    with raw_connection(manager, manager.shell_port) as raw:
        raw.sendall(GREETING + ready(b"DEALER") + command(b"\x04PING\x00\x00context"))
        received = b""
        while not received.endswith(command(b"\x04PONGcontext")):
            more = raw.recv(4096)
            assert more, received
            received += more

"""Starts the kernel under jupyter_client, and collects what a cell gives."""

import os
from contextlib import contextmanager
from dataclasses import dataclass

import pytest
import zmq
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_kernel_test.msgspec_v5 import validate_message

TIMEOUT = 120  # only a fault waits this long
ENDLESS = "while true { }"

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, terminals or Unix sockets")


@contextmanager
def connected(manager):
    """Gives a client with a session of its own."""
    client = BlockingKernelClient()
    client.load_connection_info(manager.get_connection_info())
    client.start_channels(hb=False)
    try:
        assert client.get_iopub_msg(timeout=TIMEOUT)["msg_type"] == "iopub_welcome"
        yield client
    finally:
        client.stop_channels()


@contextmanager
def running(launch=None, **options):
    """Gives a manager and a client; `launch` has the arguments of start_kernel."""
    manager = KernelManager(kernel_name="dyadic", **options)
    manager.start_kernel(**(launch or {}))
    try:
        with connected(manager) as client:
            yield manager, client
    finally:
        if manager.has_kernel:
            manager.shutdown_kernel(now=True)


@contextmanager
def bare_socket(manager, kind, port, **options):
    with zmq.Context.instance().socket(kind) as bare:
        for name, value in {"linger": 0, "rcvtimeo": TIMEOUT * 1000, **options}.items():
            setattr(bare, name, value)
        bare.connect(f"tcp://{manager.ip}:{port}")
        yield bare


def ask(manager, bare, kind):
    """Sends a request on a bare socket; the next message there must be its reply."""
    request = manager.session.send(bare, kind, {})
    _, reply = manager.session.recv(bare, mode=0)
    assert reply["parent_header"]["msg_id"] == request["msg_id"]
    return reply["content"]


def broadcasts(client, request, until="idle"):
    """Returns the messages for a request, up to the given state or message type."""
    found = []
    while True:
        message = client.get_iopub_msg(timeout=TIMEOUT)
        if message["parent_header"].get("msg_id") == request:
            found.append(message)
            if until in (message["msg_type"], message["content"].get("execution_state")):
                return found


def reply_to(client, request):
    message = client.get_shell_msg(timeout=TIMEOUT)
    assert message["parent_header"]["msg_id"] == request
    return message["content"]


@dataclass
class Outcome:
    reply: dict
    messages: list

    def contents(self, kind):
        return [message["content"] for message in self.messages if message["msg_type"] == kind]

    @property
    def printed(self):
        return "".join(stream["text"] for stream in self.contents("stream"))

    @property
    def data(self):
        assert self.reply["status"] == "ok", self.reply
        (result,) = self.contents("execute_result")
        return result["data"]

    @property
    def text(self):
        return self.data["text/plain"]


def finish(client, request):
    messages = broadcasts(client, request)
    for message in messages:
        if message["msg_type"] != "update_display_data":  # it has no schema there
            validate_message(message, message["msg_type"], request)
    return Outcome(reply_to(client, request), messages)


def run(client, code, **options):
    return finish(client, client.execute(code, **options))

"""Drives a real JupyterLab on loopback, in a Chromium that reaches nothing else."""

import contextlib
import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from playwright.sync_api import expect

SERVER_OPTIONS = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--expose-app-in-browser",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--ServerApp.jpserver_extensions=jupyter_lsp=False",
]
BROWSER_OPTIONS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "apputils-extension/themes": {"adaptive-theme": True},
    "extensionmanager-extension/plugin": {"enabled": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}
CONTEXT = "window.jupyterapp.shell.currentWidget?.context"
PATIENCE = 90  # seconds, for a machine that is doing other work too


def find_chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def serve(home, root, extension):
    """Serves the folder root, and gives the address of a file in it by `.format(name=…)`."""
    shutil.copytree(extension, home / "labextensions/jupyterlab-dyadic")
    for plugin, settings in SETTINGS.items():
        path = home / f"settings/@jupyterlab/{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))
    token = secrets.token_hex()
    environment = os.environ | {
        "JUPYTER_DATA_DIR": str(home),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "JUPYTER_TOKEN": token,
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
    }
    command = [sys.executable, "-m", "jupyterlab", *SERVER_OPTIONS]
    with (home / "log").open("w") as log:
        server = subprocess.Popen(command, cwd=root, env=environment, stdout=log, stderr=log)
    try:
        yield address(server, home) + "doc/tree/{name}?reset&token=" + token
    finally:
        server.terminate()
        try:
            server.wait(PATIENCE)
        finally:
            server.kill()


def address(server, home):
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        if "is running at" in (home / "log").read_text():
            return json.loads(next(home.glob("runtime/jpserver-*.json")).read_text())["url"]
        time.sleep(0.1)
    raise AssertionError("JupyterLab did not start:\n" + (home / "log").read_text())


class Lab:
    """One browser tab, in which notebooks are opened one after another."""

    def __init__(self, page, root):
        self.page, self.root = page, root
        self.cells = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell")

    def command(self, name, **arguments):
        """Starts a command without waiting for it, as a click on its menu item does."""
        script = "([name, args]) => { window.jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, arguments])

    def open(self, path, cells=None):
        """Opens a copy of a notebook under a new name, with other cells if they are given."""
        notebook = nbformat.read(path, 4)
        if cells is not None:
            notebook.cells = [nbformat.v4.new_code_cell(source) for source in cells]
        name = f"{Path(path).stem}-{len(list(self.root.iterdir()))}.ipynb"
        nbformat.write(notebook, self.root / name)
        self.command("docmanager:open", path=name)
        self.page.wait_for_function(f"name => {CONTEXT}?.path === name", arg=name)
        self.idle()

    def idle(self):
        self.page.wait_for_function(f"() => {CONTEXT}.sessionContext.kernelDisplayStatus == 'idle'")

    def close(self):
        self.page.evaluate("""async () => {
            const app = window.jupyterapp;
            for (const widget of [...app.shell.widgets("main")]) {
                if (widget.context) widget.dispose();
            }
            await app.serviceManager.sessions.shutdownAll();
        }""")

    def editor(self, index):
        return self.cells.nth(index).locator(".cm-content")

    def outputs(self, index):
        return self.cells.nth(index).locator(".jp-OutputArea-output")

    def start(self, index):
        self.editor(index).click()
        self.page.keyboard.press("Control+Enter")

    def finished(self, index, count):
        expect(self.cells.nth(index).locator(".jp-InputPrompt")).to_have_text(f"[{count}]:")

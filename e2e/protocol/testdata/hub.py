"""Run a cell through JupyterHub on loopback, in a server of the user "nobody".

Arguments: the path of jupyterhub-singleuser, and an empty folder for that user.
"""

import asyncio
import json
import os
import pathlib
import secrets
import shutil
import socket
import subprocess
import sys
import urllib.request

from harness import PROGRAM, SYNTH, TIMEOUT, eventually
from jupyter_client.session import Session
from tornado.httpclient import HTTPRequest
from tornado.websocket import websocket_connect

USER = "nobody"

single_user, folder = sys.argv[1:]
shutil.chown(folder, USER)
token = secrets.token_hex()
headers = {"Authorization": "token " + token}
listeners = [socket.create_server(("127.0.0.1", 0)) for _ in range(3)]
public, hub_api, proxy_api = ["127.0.0.1:%d" % listener.getsockname()[1] for listener in listeners]

config = {
    "JupyterHub": {
        "bind_url": "http://" + public,
        "hub_bind_url": "http://" + hub_api,
        "services": [{"name": "test", "api_token": token}],
        "load_roles": [{"name": "test", "services": ["test"], "scopes": ["admin:servers", "access:servers", "read:users"]}],
    },
    "ConfigurableHTTPProxy": {"api_url": "http://" + proxy_api},
    "Authenticator": {"allowed_users": [USER]},
    "Spawner": {
        "cmd": [single_user],
        "notebook_dir": folder,
        "http_timeout": TIMEOUT,
        # The account has no home folder.
        "environment": dict.fromkeys(["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR", "TMPDIR"], folder),
    },
}


def api(path, body=None):
    data = None if body is None else json.dumps(body).encode()
    with urllib.request.urlopen(urllib.request.Request(f"http://{public}/{path}", data, headers), timeout=TIMEOUT) as reply:
        return json.loads(reply.read() or "{}")


def user():
    assert hub.poll() is None, "the hub has stopped"
    try:
        return api(f"hub/api/users/{USER}")
    except OSError:
        return None


async def run(kernel, code):
    """Return the plain text that a cell shows."""
    url = f"ws://{public}/user/{USER}/api/kernels/{kernel}/channels"
    channels = await websocket_connect(HTTPRequest(url, headers=headers))
    request = Session().msg("execute_request", {"code": code})
    await channels.write_message(json.dumps({**request, "channel": "shell"}, default=str))
    text = ""
    while True:
        msg = json.loads(await channels.read_message())
        if msg["parent_header"].get("msg_id") == request["msg_id"]:
            text += msg["content"].get("data", {}).get("text/plain", "")
            if msg["content"].get("execution_state") == "idle":
                return text


pathlib.Path("hub.json").write_text(json.dumps(config))
for listener in listeners:
    listener.close()
# Only Debian's own Node.js finds the modules of Debian's proxy unaided.
os.environ["NODE_PATH"] = "/usr/share/nodejs"
# The spawner starts a user who has no home in a temporary folder.
os.environ["TMPDIR"] = folder
with subprocess.Popen([sys.executable, "-m", "jupyterhub", "-f", "hub.json"]) as hub:
    try:
        eventually(user)
        api(f"hub/api/users/{USER}/server", {})
        eventually(lambda: (user() or {}).get("server"))
        kernel = api(f"user/{USER}/api/kernels", {"name": "syngar"})
        shown = asyncio.run(asyncio.wait_for(run(kernel["id"], SYNTH), TIMEOUT))
        assert PROGRAM in shown, shown
    finally:
        hub.terminate()

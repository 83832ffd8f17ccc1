"""Work for the tests of the workbench's jobs, which must be found by another process."""

import os
import subprocess
import sys

from eisenbeton.aids.catalogue import find_table


def nothing():
    pass


def own_process(progress):
    print("Libraries print, too.")
    return os.getpid()


def wait_for_a_child(progress):
    """The child holds a port open, which shows from outside whether it lives."""
    script = "import socket, time; s = socket.create_server(('127.0.0.1', 0))"
    script += "; print(s.getsockname()[1], flush=True); time.sleep(600)"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        progress(int(child.stdout.readline()))


def table_named(name, progress):
    return find_table(name).id


def divide_by_nought(progress):
    return 1 / 0


def die(progress):
    os._exit(1)

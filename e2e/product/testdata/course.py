"""Executes notebooks in Jupyter, and fails if one is invalid or has a stale output."""
import base64
import difflib
import re
import sys
import tempfile

import nbclient
import nbformat

PICTURE = re.compile(r'<img src="data:image/svg\+xml;base64,([^"]*)" alt="([^"]*)"[^>]*>')
TIME = re.compile(r"\b\d+(\.\d+)? m?s\b")
# A column is as wide as its longest cell, and a time may gain or lose a digit.
TIME_WIDTH = re.compile(r'width:\d+em(?=">(Time|TIME)<)')


def picture(match):
    # The bars of a comparison and of a profile are as long as their times.
    svg = base64.b64decode(match[1]).decode()
    return match[2] if match[2] == "The engines compared" or "Time in its calls" in svg else svg


def outputs(cell):
    """Returns a cell's outputs as words, with the timings masked."""
    text = ""
    for output in cell.get("outputs", []):
        for kind, data in sorted(output.get("data", {}).items()):
            if data:
                text += " %s %s %s" % (output.output_type, kind, PICTURE.sub(picture, data))
    return TIME_WIDTH.sub("", TIME.sub("TIME", text)).split()


for path in sys.argv[1:]:
    saved, fresh = nbformat.read(path, 4), nbformat.read(path, 4)
    nbformat.validate(saved)
    with tempfile.TemporaryDirectory() as folder:
        nbclient.NotebookClient(fresh, timeout=300, resources={"metadata": {"path": folder}}).execute()
    nbformat.validate(fresh)
    code = [cell for cell in saved.cells if cell.cell_type == "code"]
    assert any("<svg" in " ".join(outputs(cell)) for cell in code[:2]), path + " has no early picture"
    assert "<details>" in saved.cells[-2].source and "POPL 2018" in saved.cells[-1].source, path
    for number, (old, new) in enumerate(zip(saved.cells, fresh.cells), 1):
        if outputs(old) != outputs(new):
            changes = list(difflib.unified_diff(outputs(old), outputs(new), "saved", "fresh", lineterm=""))
            sys.exit("%s, cell %d is stale; run make notebooks\n%s" % (path, number, "\n".join(changes[:30])))

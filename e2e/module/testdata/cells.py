"""Runs cells in a named kernel, and prints as JSON what each one showed, by media type."""

import collections
import json
import sys

import nbclient
from nbformat import v4

kernel, *sources = sys.argv[1:]
notebook = v4.new_notebook(cells=[v4.new_code_cell(source) for source in sources])
nbclient.NotebookClient(notebook, kernel_name=kernel, timeout=300).execute()
shown = []
for cell in notebook.cells:
    shown.append(collections.defaultdict(str))
    for output in cell.outputs:
        for kind, data in output.data.items():
            shown[-1][kind] += data
json.dump(shown, sys.stdout)

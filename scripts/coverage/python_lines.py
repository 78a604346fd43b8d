"""The Python half of ``npm run coverage``: ``instrument COPY COUNTS``, ``report COUNTS REPORTS``.

coverage.py says which lines count, and writes the reports. Its tracer cannot collect them: it saves
at exit, and our processes are confined, and most are killed. So each statement sets its own byte in
one file that all processes have mapped into memory.
"""

from __future__ import annotations

import ast
import hashlib
import json
import sys
from pathlib import Path

import coverage

# `mmap` keeps a copy of the descriptor, under the lowest free number. That is made read-only, since
# some tests write to every descriptor. Python 2 only has to get as far as our refusal of it.
OPEN_HITS = """
def __hits__():
    import sys
    if sys.version_info < (3,):
        return bytearray()
    if not hasattr(sys, "coverage_hits"):
        import mmap, os
        with open({path!r}, "r+b") as writable, open({path!r}, "rb") as readable:
            kept = os.dup(writable.fileno())
            os.close(kept)
            sys.coverage_hits = mmap.mmap(writable.fileno(), 0)
            os.dup2(readable.fileno(), kept, inheritable=False)
    return sys.coverage_hits
__hits__ = __hits__()
"""

# A fork inherits the mapping, but a new Python in the sandbox has to open the file.
LANDLOCK = "src/python/checkpy_worker/confine/landlock.py"
GRANT_HITS = """
class Ruleset(Ruleset):
    def __init__(self, abi):
        super().__init__(abi)
        self.allow({path!r}, WRITE)
"""


class Marker(ast.NodeTransformer):
    """Puts a mark before each statement. Line n of the module has the byte at `start` + n."""

    def __init__(self, start: int) -> None:
        self._start = start

    def marks(self, *nodes: ast.stmt | ast.expr | ast.ExceptHandler) -> list[ast.stmt]:
        places = [self._start + node.lineno for node in nodes]
        return [ast.parse(f"__hits__[{at}:{at + 1}] = b'1'").body[0] for at in places]

    def visit(self, node: ast.AST) -> ast.AST | list[ast.stmt]:
        is_documented = isinstance(node, (ast.FunctionDef, ast.ClassDef)) and ast.get_docstring(
            node
        )
        docstring = [node.body.pop(0)] if is_documented else []
        self.generic_visit(node)
        if docstring:
            node.body[:0] = docstring
        if isinstance(node, ast.ExceptHandler):
            node.body[:0] = self.marks(node)
        if isinstance(node, ast.stmt):
            return [*self.marks(*getattr(node, "decorator_list", []), node), node]
        return node


def marked(source: str, start: int, hits: Path) -> str:
    module, marker = ast.parse(source), Marker(start)
    # The docstring and the import from `__future__` must stay first.
    first = [module.body.pop(0)] if ast.get_docstring(module) else []
    if module.body and getattr(module.body[0], "module", None) == "__future__":
        first.append(module.body.pop(0))
    marker.visit(module)
    opening = ast.parse(OPEN_HITS.format(path=str(hits))).body
    module.body[:0] = [*first, *opening, *marker.marks(*first)]
    return f"# mypy: ignore-errors\n{ast.unparse(module)}\n"


def instrument(copy: Path, counts: Path) -> None:
    hits, modules, size = counts / "hits", {}, 0
    for path in sorted((copy / "src/python").rglob("*.py")):
        source = path.read_text("utf-8")
        path.write_text(marked(source, size, hits), "utf-8")
        start, size = size, size + source.count("\n") + 2
        digest = hashlib.sha256(source.encode()).hexdigest()
        modules[path.relative_to(copy).as_posix()] = (digest, start, size)
    with open(copy / LANDLOCK, "a") as file:
        file.write(GRANT_HITS.format(path=str(hits)))
    hits.write_bytes(bytes(size))
    hits.chmod(0o666)
    (counts / "modules.json").write_text(json.dumps(modules))


def report(counts: Path, reports: Path) -> None:
    """Adds the new lines to those in `reports`, of which it keeps the unchanged modules."""
    hits, total = (counts / "hits").read_bytes(), reports / "python.json"
    if not set(hits) <= {0, ord("1")}:
        sys.exit("A test has overwritten the marks of the Python lines, so there is no figure.")
    earlier = json.loads(total.read_text()) if total.exists() else {}
    modules = {}
    for name, (digest, start, end) in json.loads((counts / "modules.json").read_text()).items():
        lines = {line for line, byte in enumerate(hits[start:end]) if byte}
        if name in earlier and earlier[name]["hash"] == digest:
            lines.update(earlier[name]["lines"])
        modules[name] = {"hash": digest, "lines": sorted(lines)}
    total.write_text(json.dumps(modules))

    measured = coverage.Coverage(data_file=None, config_file=False)
    paths = {str(Path(name).resolve()): module["lines"] for name, module in modules.items()}
    measured.get_data().add_lines(paths)
    with open(reports / "python.txt", "w") as file:
        percent = measured.report(file=file, show_missing=True, skip_empty=True)
    measured.html_report(directory=str(reports / "python"), skip_empty=True)
    print(
        f"Python: {percent:.1f}% of {sum(len(measured.analysis(each)[1]) for each in paths)} lines"
    )


if __name__ == "__main__":
    step, *folders = sys.argv[1:]
    {"instrument": instrument, "report": report}[step](*map(Path, folders))

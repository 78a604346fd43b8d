"""The program that the grader starts: ``worker.py forking|single|student SCRATCH BYTECODE``."""

import gc
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 9):  # noqa: UP036 (this file alone must run on any Python)
        sys.exit("too old: " + sys.version.split()[0])

    mode, scratch, bytecode_cache = sys.argv[1:]
    gc.disable()  # imports make no garbage; it is back on before any job
    from checkpy_base import own_loader

    own_loader.install(bytecode_cache)
    from checkpy_worker import main

    main.main(mode, scratch)

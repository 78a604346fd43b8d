"""The paths that code under test may read."""

from __future__ import annotations

import os
import site
import sys
from collections.abc import Iterable, Iterator
from functools import cache

from checkpy_worker import interpreter

_PARTS_OF_A_PREFIX = ("bin", "lib", "lib64", "libexec", "share", "pyvenv.cfg")
_SYSTEM_PREFIXES = ("/", "/usr", "/usr/local")
_SYSTEM_FILES = """
/etc/fonts /etc/group /etc/ld.so.cache /etc/locale.alias /etc/localtime /etc/matplotlibrc
/etc/mime.types /etc/nsswitch.conf /etc/os-release /etc/passwd /etc/ssl/openssl.cnf /etc/timezone
/dev/random /dev/urandom /dev/zero /proc/cpuinfo /proc/meminfo /sys/devices/system/cpu
/var/cache/fontconfig /nix/store
""".split()  # noqa: SIM905


def _is_inside(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder.rstrip("/") + "/")


@cache
def _for_the_interpreter() -> tuple[str, ...]:
    # Not a whole prefix: an environment may have been made in a project's own folder.
    prefixes = [*_SYSTEM_PREFIXES, sys.prefix, sys.base_prefix, sys.base_exec_prefix]
    paths = [os.path.join(prefix, part) for prefix in prefixes for part in _PARTS_OF_A_PREFIX]
    paths += [*sys.path, *_SYSTEM_FILES, sys.executable, *interpreter.program_folders()[1:]]
    paths.append(f"/etc/python3.{sys.version_info.minor}")
    paths += _library_folders()
    if site.ENABLE_USER_SITE:
        paths.append(site.getusersitepackages())
    return tuple(dict.fromkeys(filter(None, map(_real_path, dict.fromkeys(paths)))))


def _library_folders() -> set[str]:
    """Those on LD_LIBRARY_PATH that hold libraries, and those that their links lead to."""
    found = set()
    for folder in filter(os.path.isabs, os.environ.get("LD_LIBRARY_PATH", "").split(os.pathsep)):
        try:
            with os.scandir(folder) as entries:
                libraries = [
                    each for each in entries if each.name.endswith(".so") or ".so." in each.name
                ]
        except OSError:
            continue
        found.update([folder] if libraries else [])
        found.update(
            os.path.dirname(_real_path(each.path) or each.path)
            for each in libraries
            if each.is_symlink()
        )
    return found


def _real_path(path: str) -> str | None:
    """Like `os.path.realpath`, but several times as quick, and None for a missing path."""
    try:
        descriptor = os.open(path, os.O_PATH)
    except OSError:
        return None
    try:
        return os.readlink(f"/proc/self/fd/{descriptor}")
    finally:
        os.close(descriptor)


def _excluding(path: str, secrets: Iterable[str]) -> Iterator[str]:
    """Yield paths that cover `path` except for `secrets`, since Landlock can only allow."""
    inside = [secret for secret in secrets if _is_inside(secret, path)]
    if not inside:
        yield path
    elif path not in inside:
        with os.scandir(path) as entries:
            others = [entry.path for entry in entries if not entry.is_symlink()]
        for other in others:
            yield from _excluding(other, inside)


@cache
def readable(
    tests: tuple[str, ...], secrets: tuple[str, ...], hidden: tuple[str, ...] = ()
) -> list[str]:
    """Returns the fewest paths that cover the interpreter, the system's files and `tests`.

    `secrets` are left out, but a folder of `tests` is granted even if it is, or lies in, a secret
    one. What is `hidden` is left out wherever it lies.
    """
    paths = [part for path in _for_the_interpreter() for part in _excluding(path, secrets + hidden)]
    for folder in tests:
        paths += _excluding(folder, [*(secret for secret in secrets if secret != folder), *hidden])
    outermost: list[str] = []
    for path in sorted(paths, key=lambda each: each + "/"):
        if not (outermost and _is_inside(path, outermost[-1])):
            outermost.append(path)
    return outermost

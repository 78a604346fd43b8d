// The modules that a test imports without meaning the student's work, even where they are not installed.
import { join } from 'node:path'
import { readUnicode } from '../../../common/decode'
import { isFile } from '../../../common/files'

/** Of Python 3.9 to 3.14. */
const STANDARD = `__future__ __main__ abc aifc annotationlib antigravity argparse array ast asynchat asyncio
  asyncore atexit audioop base64 bdb binascii binhex bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath
  cmd code codecs codeop collections colorsys compileall compression concurrent configparser contextlib
  contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest
  email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions ftplib functools gc
  genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib imaplib imghdr
  imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache locale logging lzma mailbox mailcap
  marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc nis nntplib nt ntpath nturl2path
  numbers opcode operator optparse os ossaudiodev pathlib pdb pickle pickletools pipes pkgutil platform plistlib
  poplib posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri
  random re readline reprlib resource rlcompleter runpy sched secrets select selectors shelve shlex shutil signal
  site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile sre_constants sre_parse ssl stat
  statistics string stringprep struct subprocess sunau symtable sys sysconfig syslog tabnanny tarfile telnetlib
  tempfile termios textwrap this threading time timeit tkinter token tokenize tomllib trace traceback tracemalloc
  tty turtle turtledemo types typing unicodedata unittest urllib uu uuid venv warnings wave weakref webbrowser
  winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`
/** Common in courses, or imported under another name than requirements.txt has. */
const COMMON = `IPython PIL attr bs4 checkpy click cv2 dateutil django dotenv faker fastapi flake8 flask freezegun
  gradescope_utils httpx hypothesis matplotlib mock mypy nbformat networkx nose numpy pandas parameterized pexpect
  py pycodestyle pydantic pygame pylint pytest requests scipy seaborn setuptools six sklearn sqlalchemy sympy
  timeout_decorator torch typing_extensions yaml`

const KNOWN = new Set(`${STANDARD} ${COMMON}`.split(/\s+/))

/** Gives a check for the first part of a module's name. `root` may have a requirements.txt. */
export function librariesOf(root: string): (name: string) => boolean {
  const path = join(root, 'requirements.txt')
  const lines = isFile(path) ? readUnicode(path).match(/^[ \t]*\w[\w.-]*/gm) : []
  const required = new Set(lines?.map((line) => line.trim().toLowerCase().replace(/[.-]/g, '_')))
  return (name) => KNOWN.has(name) || /^(_|pytest_)/.test(name) || required.has(name.toLowerCase())
}

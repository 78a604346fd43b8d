"""Lets two Python processes use each other's objects, where one does not trust the other.

The processes take turns: each message is a request or the reply to one, and a request may be
answered by another request (a callback). A value crosses in one of four ways:

============  =================================  ==============================================
Way           For                                Where
============  =================================  ==============================================
As data       numbers, text, dates, tuples       `values`, `arrays`, `tables`
As a copy     lists, dicts, sets, arrays         `containers`; `registry` keeps both sides equal
By name       what both sides can import         `policy` says which names are accepted
As a proxy    everything else                    `proxies`; `operations` acts for them
============  =================================  ==============================================

Nothing is guessed or put off: a copy is up to date whenever its side runs, and each use of a proxy
is one request. Where one process might still behave differently, the `Policy` is told.

A message is JSON, with raw bytes behind it. Nothing in it is unpickled, compiled or imported
under a name that the sender chose, unless this side's `Policy` allows that name.
"""

"""The facts that we note on an error stay in their own process."""

import pytest
from wire_pair import connected

from checkpy_base.tags import own_attributes
from checkpy_tests.facts.tags import CAUSE


class Renamed(str):
    """Gets a name past the sender's own check, as a hostile process would."""

    def startswith(self, prefix):
        return False


@pytest.mark.parametrize("spell", [str, Renamed])
def test_the_students_process_cannot_tag_an_error(spell):
    def fail():
        error = ValueError("no")
        CAUSE.set(error, {"kind": "noPlot"})
        [(name, value)] = own_attributes(error).items()
        error.__dict__ = {spell(name): value, "plain": 1}
        raise error

    with connected(fail=fail) as connection, pytest.raises(ValueError, match="no") as caught:
        connection.request("fail")
    assert own_attributes(caught.value) == {"plain": 1}

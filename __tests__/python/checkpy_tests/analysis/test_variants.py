import ast

import pytest

from checkpy_tests.analysis.review import variants


def changed(source, tests=""):
    return ["\n".join(each["added"]) for each in variants.make([source], [ast.parse(tests)])]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("if é < b: pass", ["if é <= b: pass", "if é > b: pass"]),
        ("if a not  in b: pass", ["if a in b: pass"]),
        ("if not (a): pass", ["if (a): pass"]),
        ("if (a  # or\n  or b): pass", ["  and b): pass"]),
        ("x += y", ["pass", "x -= y"]),
        ("for i in range(n): pass", [f"for i in range(n {sign} 1): pass" for sign in "+-"]),
        ("f(0.5, True)", ["pass", "f(1.5, True)", "f(0.5, False)"]),
        ("f('a')", ["pass", "f('Xa')"]),
        ("f(f'{a * b}')", ["pass", "f(f'{a + b}')"]),
        ("raise ValueError('no')", ["pass"]),
        ("def f(a: 'int') -> 'str':\n  'doc'\n  return", []),
        ("def (", []),
    ],
)
def test_each_variant_changes_one_thing(source, expected):
    assert changed(source) == expected


def test_only_what_the_tests_can_see_is_changed():
    source = "if __name__ == '__main__':\n  input('?')"
    assert changed(source, "getFunction('f')") == []
    assert changed(source, "if __name__ == '__main__': unittest.main()") == []
    assert changed(source, "runScript().output") == ["  pass"]
    assert changed(source, "runScript().dialogue") == ["  pass", "  input('X?')"]

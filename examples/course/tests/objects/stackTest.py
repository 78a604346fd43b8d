from checkpy import *

Stack = declarative.class_("Stack").params().method("size").params().returnType(int)

grows = test()(
    Stack.init()
    .method("push")
    .call("a")
    .method("size")
    .call()
    .returns(1)
    .description("push() makes the stack grow")
)


@literal({"Stack": Stack})
def popsLast():
    """pop() returns what was pushed last"""
    stack = Stack()
    stack.push("a")
    stack.push("b")
    assert stack.pop() == "b"

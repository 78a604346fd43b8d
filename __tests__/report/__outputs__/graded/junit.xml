<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="checkpy" tests="11" failures="5" errors="0" time="1.082">
  <testsuite name="greet.py" tests="6" failures="1" errors="0" skipped="3" time="0.036">
    <properties>
      <property name="points" value="2.5"/>
      <property name="maxPoints" value="6.5"/>
    </properties>
    <testcase name="greets Ada by name" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="wraps a name in &#60;b&#62; &#38; &#60;/b&#62;" classname="greet.py" time="0.012" file="greet.py" line="4">
      <failure message="bold('Ada') returned &#34;&#60;script&#62;alert(1)&#60;/script&#62; ```@ada&#34;">bold('Ada') returned &#34;&#60;script&#62;alert(1)&#60;/script&#62; ```@ada&#34;
Printed:  &#34;::error::forged ##[x]\n&#34;
Expected: &#34;&#60;b&#62;Ada&#60;/b&#62;&#34;
Actual:   &#34;&#60;script&#62;alert(1)&#60;/script&#62; ```@ada&#34;
greet.py, line 4:
    def bold(name):</failure>
      <system-out>::error::forged ##[x]
</system-out>
    </testcase>
    <testcase name="nests *tags* | like [this](that)" classname="greet.py" time="0.000" file="greet.py">
      <skipped message="Not run until &#34;wraps a name in &#60;b&#62; &#38; &#60;/b&#62;&#34; passes.">Not run until &#34;wraps a name in &#60;b&#62; &#38; &#60;/b&#62;&#34; passes.</skipped>
    </testcase>
    <testcase name="leaves an empty name alone" classname="greet.py" time="0.000" file="greet.py">
      <skipped message="Not run until &#34;wraps a name in &#60;b&#62; &#38; &#60;/b&#62;&#34; passes.">Not run until &#34;wraps a name in &#60;b&#62; &#38; &#60;/b&#62;&#34; passes.</skipped>
    </testcase>
    <testcase name="=SUM(A1:A2) is returned as text" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="hint: mind the comma" classname="greet.py" time="0.000" file="greet.py">
      <skipped message="Runs only if &#34;greets Ada by name&#34; fails.">Runs only if &#34;greets Ada by name&#34; fails.</skipped>
    </testcase>
  </testsuite>
  <testsuite name="primes.py" tests="3" failures="3" errors="0" skipped="0" time="1.046">
    <properties>
      <property name="points" value="0"/>
      <property name="maxPoints" value="3"/>
    </properties>
    <testcase name="0 is not prime" classname="primes.py" time="0.012" file="primes.py" line="2">
      <failure message="ZeroDivisionError: integer division or modulo by zero">Called is_prime(0)
ZeroDivisionError: integer division or modulo by zero
primes.py, line 2, in is_prime:
    divisor = 2 * n // n
This line divides by zero. Check the value that you divide by, and handle the case where it is 0.</failure>
    </testcase>
    <testcase name="there are no primes below 1" classname="primes.py" time="0.012" file="primes.py" line="2">
      <failure message="ZeroDivisionError: integer division or modulo by zero">Called is_prime(0)
ZeroDivisionError: integer division or modulo by zero
primes.py, line 2, in is_prime:
    divisor = 2 * n // n
This line divides by zero. Check the value that you divide by, and handle the case where it is 0.</failure>
    </testcase>
    <testcase name="97 is prime" classname="primes.py" time="1.022" file="primes.py" line="3">
      <failure message="Timed out">Called is_prime(97)
Your program did not finish within the time limit of 1 second.
Hint: look for a loop that never ends, or for a quicker way to get the answer.
It was at primes.py, line 3:
    while n % divisor:</failure>
    </testcase>
  </testsuite>
  <testsuite name="stack.py" tests="2" failures="1" errors="0" skipped="1" time="0.000">
    <properties>
      <property name="points" value="0"/>
      <property name="maxPoints" value="2"/>
    </properties>
    <testcase name="stack.py can be tested" classname="stack.py" time="0.000">
      <failure message="stack.py was not found, but there is a file &#34;Stack.py&#34;. If that is your answer, rename it to stack.py.">stack.py was not found, but there is a file &#34;Stack.py&#34;. If that is your answer, rename it to stack.py.</failure>
    </testcase>
    <testcase name="pop() returns the last item" classname="stack.py" time="0.000">
      <skipped message="Not run. stack.py was not found, but there is a file &#34;Stack.py&#34;. If that is your answer, rename it to stack.py.">Not run. stack.py was not found, but there is a file &#34;Stack.py&#34;. If that is your answer, rename it to stack.py.</skipped>
    </testcase>
  </testsuite>
</testsuites>

<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="checkpy" tests="7" failures="0" errors="1" time="0.072">
  <testsuite name="greet.py" tests="6" failures="0" errors="0" skipped="1" time="0.060">
    <properties>
      <property name="points" value="6.5"/>
      <property name="maxPoints" value="6.5"/>
    </properties>
    <testcase name="greets Ada by name" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="wraps a name in &#60;b&#62; &#38; &#60;/b&#62;" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="nests *tags* | like [this](that)" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="leaves an empty name alone" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="=SUM(A1:A2) is returned as text" classname="greet.py" time="0.012" file="greet.py">
    </testcase>
    <testcase name="hint: mind the comma" classname="greet.py" time="0.000" file="greet.py">
      <skipped message="Runs only if &#34;greets Ada by name&#34; fails.">Runs only if &#34;greets Ada by name&#34; fails.</skipped>
    </testcase>
  </testsuite>
  <testsuite name="mean.py" tests="1" failures="0" errors="1" skipped="0" time="0.012">
    <properties>
      <property name="points" value="0"/>
      <property name="maxPoints" value="1"/>
    </properties>
    <testcase name="the mean of 1 and 3 is 2" classname="mean.py" time="0.012" file="mean.py">
      <error message="tests/meanTest.py, line 5: NameError: name 'expceted' is not defined">tests/meanTest.py, line 5: NameError: name 'expceted' is not defined
This is a fault in the tests or their set-up, not in your code. Please tell your teacher.</error>
    </testcase>
  </testsuite>
</testsuites>

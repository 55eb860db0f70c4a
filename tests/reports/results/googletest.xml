<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="9" failures="3" disabled="1" errors="0" time="0." timestamp="2026-12-25T08:54:38.328" name="AllTests">
  <testsuite name="Plain" tests="5" failures="2" disabled="1" skipped="1" errors="0" time="0." timestamp="2026-12-25T08:54:38.328">
    <testcase name="Passes" file="test.cc" line="4" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Plain" />
    <testcase name="FailsTwice" file="test.cc" line="5" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Plain">
      <failure message="test.cc:6&#x0A;Expected equality of these values:&#x0A;  std::string(&quot;&lt;a href=&apos;x&apos;&gt;]]&gt;&quot;)&#x0A;    Which is: &quot;&lt;a href=&apos;x&apos;&gt;]]&gt;&quot;&#x0A;  &quot;b &amp; \&quot;c\&quot;&quot;&#x0A;" type=""><![CDATA[test.cc:6
Expected equality of these values:
  std::string("<a href='x'>]]>]]&gt;<![CDATA[")
    Which is: "<a href='x'>]]>]]&gt;<![CDATA["
  "b & \"c\""
]]></failure>
      <failure message="test.cc:8&#x0A;Value of: false&#x0A;  Actual: false&#x0A;Expected: true&#x0A;two&#x0A;lines&#x09;and a tab&#x0A;Google Test trace:&#x0A;test.cc:7: in a loop&#x0A;" type=""><![CDATA[test.cc:8
Value of: false
  Actual: false
Expected: true
two
lines	and a tab
Google Test trace:
test.cc:7: in a loop
]]></failure>
    </testcase>
    <testcase name="SkipsWithNoReason" file="test.cc" line="10" status="run" result="skipped" time="0." timestamp="2026-12-25T08:54:38.328" classname="Plain">
      <skipped message="test.cc:11&#x0A;&#x0A;"><![CDATA[test.cc:11

]]></skipped>
    </testcase>
    <testcase name="FailsAndSkips" file="test.cc" line="13" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Plain">
      <failure message="test.cc:15&#x0A;Failed&#x0A;" type=""><![CDATA[test.cc:15
Failed
]]></failure>
      <skipped message="test.cc:16&#x0A;gave up&#x0A;"><![CDATA[test.cc:16
gave up
]]></skipped>
      <properties>
        <property name="size" value="2"/>
      </properties>
    </testcase>
    <testcase name="DISABLED_Waits" file="test.cc" line="18" status="notrun" result="suppressed" time="0." timestamp="1970-01-01T00:00:00.000" classname="Plain" />
  </testsuite>
  <testsuite name="Typed/0" tests="1" failures="0" disabled="0" skipped="0" errors="0" time="0." timestamp="2026-12-25T08:54:38.328">
    <testcase name="Exists" type_param="int" file="test.cc" line="28" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Typed/0" />
  </testsuite>
  <testsuite name="Typed/1" tests="1" failures="0" disabled="0" skipped="0" errors="0" time="0." timestamp="2026-12-25T08:54:38.328">
    <testcase name="Exists" type_param="char" file="test.cc" line="28" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Typed/1" />
  </testsuite>
  <testsuite name="Small/Values" tests="2" failures="1" disabled="0" skipped="0" errors="0" time="0." timestamp="2026-12-25T08:54:38.328">
    <testcase name="IsOdd/0" value_param="1" file="test.cc" line="21" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Small/Values" />
    <testcase name="IsOdd/1" value_param="2" file="test.cc" line="21" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:38.328" classname="Small/Values">
      <failure message="test.cc:21&#x0A;Expected equality of these values:&#x0A;  GetParam() % 2&#x0A;    Which is: 0&#x0A;  1&#x0A;" type=""><![CDATA[test.cc:21
Expected equality of these values:
  GetParam() % 2
    Which is: 0
  1
]]></failure>
    </testcase>
  </testsuite>
</testsuites>

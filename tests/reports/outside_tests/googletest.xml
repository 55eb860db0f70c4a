<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="4" failures="0" disabled="0" errors="0" time="0." timestamp="2026-12-25T08:54:33.641" name="AllTests">
  <properties>
    <property name="board" value="rev &lt;2&gt;"/>
  </properties>
  <testsuite name="Owned" tests="1" failures="0" disabled="0" skipped="1" errors="0" time="0." timestamp="2026-12-25T08:54:33.641">
    <properties>
      <property name="owner name" value="ann"/>
    </properties>
    <testcase name="Skips" file="test.cc" line="13" status="run" result="skipped" time="0." timestamp="2026-12-25T08:54:33.641" classname="Owned">
      <skipped message="test.cc:13&#x0A;no device&#x0A;"><![CDATA[test.cc:13
no device
]]></skipped>
    </testcase>
  </testsuite>
  <testsuite name="BadSetUp" tests="1" failures="0" disabled="0" skipped="1" errors="0" time="0." timestamp="2026-12-25T08:54:33.641">
    <properties>
      <property name="tries" value="3"/>
    </properties>
    <testcase name="One" file="test.cc" line="21" status="run" result="skipped" time="0." timestamp="1970-01-01T00:00:00.000" classname="BadSetUp">
      <skipped message="test.cc:21&#x0A;"><![CDATA[test.cc:21
]]></skipped>
    </testcase>
    <testcase name="" status="run" result="completed" classname="" time="0." timestamp="1970-01-01T00:00:00.000">
      <failure message="test.cc:18&#x0A;Failed&#x0A;no set-up&#x0A;" type=""><![CDATA[test.cc:18
Failed
no set-up
]]></failure>
      <properties>
        <property name="tries" value="3"/>
      </properties>
    </testcase>
  </testsuite>
  <testsuite name="BadTearDown" tests="1" failures="0" disabled="0" skipped="0" errors="0" time="0." timestamp="2026-12-25T08:54:33.641">
    <testcase name="One" file="test.cc" line="26" status="run" result="completed" time="0." timestamp="2026-12-25T08:54:33.641" classname="BadTearDown" />
    <testcase name="" status="run" result="completed" classname="" time="0." timestamp="1970-01-01T00:00:00.000">
      <failure message="test.cc:24&#x0A;Failed&#x0A;no tear-down&#x0A;" type=""><![CDATA[test.cc:24
Failed
no tear-down
]]></failure>
    </testcase>
  </testsuite>
  <testsuite name="SkippedSuite" tests="1" failures="0" disabled="0" skipped="1" errors="0" time="0." timestamp="2026-12-25T08:54:33.641">
    <testcase name="NeverRuns" file="test.cc" line="31" status="run" result="skipped" time="0." timestamp="1970-01-01T00:00:00.000" classname="SkippedSuite">
      <skipped message="test.cc:31&#x0A;"><![CDATA[test.cc:31
]]></skipped>
    </testcase>
  </testsuite>
  <testsuite name="NonTestSuiteFailure" tests="1" failures="1" disabled="0" skipped="0" errors="0" time="0." timestamp="1970-01-01T00:00:00.000">    <testcase name="" status="run" result="completed" classname="" time="0." timestamp="1970-01-01T00:00:00.000">
      <failure message="test.cc:6&#x0A;Failed&#x0A;still plugged in&#x0A;" type=""><![CDATA[test.cc:6
Failed
still plugged in
]]></failure>
      <properties>
        <property name="board" value="rev &lt;2&gt;"/>
      </properties>
    </testcase>
  </testsuite>
</testsuites>

//@ ignore-test

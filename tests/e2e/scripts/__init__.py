"""Tests of the scripts in bench/ and .ci/."""

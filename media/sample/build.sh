#!/bin/sh
# Builds the walkthrough's sample. The results are committed, so only a change to it needs g++.
set -eu
cd "$(dirname "$0")"
flags="-std=c++17 -O1 -fno-inline-functions -fno-inline-functions-called-once -fno-ident
  -ffile-prefix-map=$PWD=/symscope/sample -Wl,-z,noseparate-code"
g++ $flags -g1 weather.cpp -o weather.elf
g++ $flags -DBEFORE weather.cpp -o weather-before.elf
chmod -x ./*.elf

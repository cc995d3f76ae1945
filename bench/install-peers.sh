#!/bin/sh
# Installs the benchmark's peers on Debian or Ubuntu. Only the apt packages go outside bench/.cache.
set -eu
cd "$(dirname "$0")"
mkdir -p .cache/npm
[ "$(id -u)" = 0 ] && sudo= || sudo=sudo
$sudo apt-get update -qq
$sudo apt-get install -y -qq --no-install-recommends g++ liblemon-dev libboost-graph-dev libmaxflow-dev libsuitesparse-dev python3-scipy
echo '{"private": true}' > .cache/npm/package.json
npm install --silent --prefix .cache/npm munkres-js munkres min-cost-flow js-graph-algorithms highs linear-sum-assignment edmonds-blossom
if command -v micromamba > /dev/null; then
  [ -d .cache/ortools ] || micromamba create -y -q -p "$PWD/.cache/ortools" -c conda-forge ortools-python
  [ -d .cache/pot ] || micromamba create -y -q -p "$PWD/.cache/pot" -c conda-forge pot lap
else
  echo "OR-Tools, POT and lap need micromamba, which is not installed. The benchmark will report them as missing."
fi

# Compiles Ipopt's driver into a new folder, $scratch; sourced, not run.
# shellcheck shell=bash

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
gcc -O2 -w "$root/releng/benchmarks/ipopt.c" -o "$scratch/ipopt" -I/usr/include/coin \
  -I/usr/include/ampl-netlib-solvers -lipopt -lamplsolver -lm -ldl ||
  fail "Ipopt's driver needs: sudo apt-get install gcc coinor-libipopt-dev libamplsolver-dev"

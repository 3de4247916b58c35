# The standard case of PHOLD, but with delays from 2e-8 to 20. The build and benchmarks/targets put a
# copy of this file beside its plug-in.
hywarp: 1
until: 300
plugins: [libdecades.so]
parameters: {lps: 1024, decades: 9}

components:
  hold: {type: wide_hold, count: lps, decades: decades}

record: {}

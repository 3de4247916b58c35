# The standard case of PHOLD, but with delays from 2e-8 to 20. benchmarks/targets builds the
# plug-in, and puts a copy of this file beside it.
hywarp: 1
until: 300
plugins: [libdecades.so]
parameters: {lps: 1024, decades: 9}

components:
  hold: {type: wide_hold, count: lps, decades: decades}

record: {}

# Saved from the modlang REPL.
# Run it with --limit explain=9.
M = <a, b | 2a = 4b,
  6b = 0>
M
## Twice n.
fn double(n) = 2n
coker(load("A.csv"))
ring GF(3)[t]
primary(R/(t^double(2) - 1))

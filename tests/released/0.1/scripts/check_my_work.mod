# A reduction by hand that stops too early. modlang checks each step, and says what is left to do.
rewrite [[6, 12], [12, 33]] {
  R2 -> R2 - 2R1
  check [[6, 12], [0, 9]]
  C2 -> C2 - 2C1
}

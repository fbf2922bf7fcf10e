Minimize
 cost: 2 a + 3 b
Subject To
 one: a + b >= 1
Binaries
 a b
End

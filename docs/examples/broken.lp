\ The order needs more wood than there is. Paint plays no part in that.
Maximize
 profit: 30 chairs + 70 tables
Subject To
 wood: chairs + 2 tables <= 14
 paint: chairs + tables <= 20
 order: tables >= 8
End

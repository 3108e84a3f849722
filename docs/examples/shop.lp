\ A joinery that weighs sales against jobs.
Maximize multi-objectives
 sales:
  chairs
 jobs:
  tables
Subject To
 wood: chairs + 2 tables <= 14
 labour: 2 chairs + tables <= 16
 paint: chairs + tables <= 9
End

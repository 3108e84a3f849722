\ Which sites to rent, so that there is room for 64 pallets.
Minimize
 rent: 300 north + 180 east + 520 south
Subject To
 room: 60 north + 25 east + 90 south >= 64
Binaries
 north east south
End

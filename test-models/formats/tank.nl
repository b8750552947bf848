g3 1 1 0	# maximize 2 x1 + x2 - d^2, where d = x3 - x1. The optimum is 6.25, at (2.5, 1.5, 3).
 3 4 1 1 1
 0 1
 0 0
 0 3 0
 0 0 0 1
 0 0 0 0 0
 6 3
 0 0
 0 0 1 0 0
S0 1 priority
0 5
S5 1 scaling_factor
1 0.5
V3 2 0
0 -1
2 1
n0
C0
n0
C1
n0
C2
n0
C3
n0
O0 1
o16
o5
v3
n2
d1
0 1
x1
0 1
r
0 1 4
2 1.5
4 3
3
b
2 0
0 -9 9
3
k2
2
4
J0 2
0 1
1 1
J1 1
1 1
J2 1
2 1
J3 2
0 1
2 1
G0 3
0 2
1 1
2 0

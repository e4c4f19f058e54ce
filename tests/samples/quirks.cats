% made up
goods 3
bids 3
dummy 1

0	1.5e+06	0	3	#
1	4	0	1	#
2	2e6	2	3	#

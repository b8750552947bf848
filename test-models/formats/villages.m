function mpc = villages
% Two areas. Without losses, the cheap generator sends 60 MW,
% and the dear one makes the other 40 MW: 10 * 60 + 800 = 1400.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
	1	3	0	0	0	0	1	1	0	110	1	1.1	0.9;
	2	2	70	10	0	0	2	1	0	110	1	1.1	0.9;
	7	1	30	5	0	4	2	1	0	110	1	1.1	0.9;
	9	4	50	5	0	0	2	1	0	110	1	1.1	0.9;	% isolated
];
mpc.gen = [
	1, 0, 0, Inf, -Inf, 1, 100, 1, 60, 0
	2, 0, 0, 90, -90, 1, 100, 1, ... two lines
		200, 0
	7, 0, 0, 90, -90, 1, 100, 0, 200, 0
];
mpc.gencost = [
	2	0	0	2	10	0	0	0	0	0;
	1	0	0	3	0	0	50	1000	200	7000;
	2	0	0	2	1	0	0	0	0	0;
];
mpc.branch = [
	1	2	0	0.1	0.02	150	0	0	0	0	1	-30	30;
	2	7	0	0.2	0	0	0	0	0.98	2	1	-360	360;
	2	7	0	0.2	0	0	0	0	0	0	1	0	0;
	1	7	0.5	0.1	0	0	0	0	0	0	0	0	0;
];
mpc.bus_name = {
	'Mill; 50% wind';
	'Town'; 'Farm'; 'Ruin';
};

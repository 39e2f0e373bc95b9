function mpc = grid
% An invented network of five buses and seven units, for the tutorial.
mpc.version = '2';
mpc.baseMVA = 100;

% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1 3   0 0 0 0 1 1 0 220 1 1.1 0.9;
  2 1 140 0 0 0 1 1 0 220 1 1.1 0.9;
  3 2 110 0 0 0 1 1 0 220 1 1.1 0.9;
  4 1 160 0 0 0 1 1 0 220 1 1.1 0.9;
  5 2  70 0 0 0 1 1 0 220 1 1.1 0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1 90 0 90 -90 1 100 1 190 20;
  1 90 0 90 -90 1 100 1 180 20;
  3 80 0 80 -80 1 100 1 170 15;
  3 70 0 80 -80 1 100 1 160 15;
  4 50 0 70 -70 1 100 1 150 10;
  5 50 0 70 -70 1 100 1 150 10;
  5 50 0 60 -60 1 100 1 140 10;
];

% fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
  1 2 0 0.05 0 200 0 0 0 0 1 -360 360;
  1 4 0 0.08 0 150 0 0 0 0 1 -360 360;
  2 3 0 0.06 0 150 0 0 0 0 1 -360 360;
  3 4 0 0.07 0 150 0 0 0 0 1 -360 360;
  4 5 0 0.05 0 150 0 0 0 0 1 -360 360;
  5 1 0 0.09 0 120 0 0 0 0 1 -360 360;
];

% model startup shutdown n c1 c0
mpc.gencost = [
  2 900 0 2 24 200;
  2 900 0 2 27 200;
  2 600 0 2 35 150;
  2 600 0 2 39 150;
  2 300 0 2 52 100;
  2 300 0 2 58 100;
  2 200 0 2 70  80;
];

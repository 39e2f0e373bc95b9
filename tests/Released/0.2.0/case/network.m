% A made-up triangle.
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0;
  2 1 150;
  3 1 320;
];
mpc.branch = [
  1 2 0 0.1 0 500 0 0 0 0 1;
  1 3 0 0.1 0 500 0 0 0 0 1;
  2 3 0 0.1 0 500 0 0 0 0 1;
];

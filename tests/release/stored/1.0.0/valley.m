function mpc = valley
% An invented grid, for real power only: five plants on a ring that feeds 1000 MW to five towns.
% It has little reserve: the plants could give 1100 MW.

mpc.version = '2';
mpc.baseMVA = 100;

% bus  type   Pd  Qd  Gs  Bs  area  Vm  Va  baseKV  zone  Vmax  Vmin
mpc.bus = [
    1     3    0   0   0   0     1   1   0     230     1   1.1   0.9;
    2     1  300   0   0   0     1   1   0     230     1   1.1   0.9;
    3     2    0   0   0   0     1   1   0     230     1   1.1   0.9;
    4     1  150   0   0   0     1   1   0     230     1   1.1   0.9;
    5     2    0   0   0   0     1   1   0     230     1   1.1   0.9;
    6     1  250   0   0   0     1   1   0     230     1   1.1   0.9;
    7     2    0   0   0   0     1   1   0     230     1   1.1   0.9;
    8     1  200   0   0   0     1   1   0     230     1   1.1   0.9;
    9     2    0   0   0   0     1   1   0     230     1   1.1   0.9;
   10     1  100   0   0   0     1   1   0     230     1   1.1   0.9;
];

% bus   Pg  Qg  Qmax  Qmin  Vg  mBase  status  Pmax  Pmin
mpc.gen = [
    1  270   0     0     0   1    100       1   300     0;
    3  230   0     0     0   1    100       1   250     0;
    5  200   0     0     0   1    100       1   220     0;
    7  165   0     0     0   1    100       1   180     0;
    9  135   0     0     0   1    100       1   150     0;
];

% from  to  r     x  b  rateA  rateB  rateC  ratio  angle  status
mpc.branch = [
     1   2  0  0.02  0      0      0      0      0      0       1;
     2   3  0  0.03  0      0      0      0      0      0       1;
     3   4  0  0.04  0      0      0      0      0      0       1;
     4   5  0  0.03  0      0      0      0      0      0       1;
     5   6  0  0.02  0      0      0      0      0      0       1;
     6   7  0  0.03  0      0      0      0      0      0       1;
     7   8  0  0.04  0      0      0      0      0      0       1;
     8   9  0  0.03  0      0      0      0      0      0       1;
     9  10  0  0.05  0      0      0      0      0      0       1;
    10   1  0  0.04  0      0      0      0      0      0       1;
     2   6  0  0.06  0      0      0      0      0      0       1;
     4   8  0  0.08  0      0      0      0      0      0       1;
];

function mpc = seventeen_bus
% The grid of load-control.yaml, for real power only.
%
% The first 20 reactances are those of the IEEE 14-bus test case (University of Washington power
% systems test case archive, as MATPOWER's case14 gives them), without the taps. The loads are from
% table 2 of the paper that load-control.yaml names. Buses 15 to 17, their branches and the even
% dispatch are our choice; the dispatch does not affect the frequencies.

mpc.version = '2';
mpc.baseMVA = 100;

% bus  type    Pd  Qd  Gs  Bs  area  Vm  Va  baseKV  zone  Vmax  Vmin
mpc.bus = [
    1     3     0   0   0   0     1   1   0     230     1   1.1   0.9;
    2     1  21.7   0   0   0     1   1   0     230     1   1.1   0.9;
    3     1  94.2   0   0   0     1   1   0     230     1   1.1   0.9;
    4     1  47.8   0   0   0     1   1   0     230     1   1.1   0.9;
    5     1   7.6   0   0   0     1   1   0     230     1   1.1   0.9;
    6     1  11.2   0   0   0     1   1   0     230     1   1.1   0.9;
    7     1     0   0   0   0     1   1   0     230     1   1.1   0.9;
    8     2     0   0   0   0     1   1   0     230     1   1.1   0.9;
    9     1  29.5   0   0   0     1   1   0     230     1   1.1   0.9;
   10     1     9   0   0   0     1   1   0     230     1   1.1   0.9;
   11     1   3.5   0   0   0     1   1   0     230     1   1.1   0.9;
   12     1   6.1   0   0   0     1   1   0     230     1   1.1   0.9;
   13     1  13.5   0   0   0     1   1   0     230     1   1.1   0.9;
   14     1  14.9   0   0   0     1   1   0     230     1   1.1   0.9;
   15     2     0   0   0   0     1   1   0     230     1   1.1   0.9;
   16     2     0   0   0   0     1   1   0     230     1   1.1   0.9;
   17     2     0   0   0   0     1   1   0     230     1   1.1   0.9;
];

% bus    Pg  Qg  Qmax  Qmin  Vg  mBase  status  Pmax  Pmin
mpc.gen = [
    1  51.8   0     0     0   1    100       1   100     0;
   15  51.8   0     0     0   1    100       1   100     0;
   16  51.8   0     0     0   1    100       1   100     0;
   17  51.8   0     0     0   1    100       1   100     0;
    8  51.8   0     0     0   1    100       1   100     0;
];

% from  to  r        x  b  rateA  rateB  rateC  ratio  angle  status
mpc.branch = [
     1   2  0  0.05917  0      0      0      0      0      0       1;
     1   5  0  0.22304  0      0      0      0      0      0       1;
     2   3  0  0.19797  0      0      0      0      0      0       1;
     2   4  0  0.17632  0      0      0      0      0      0       1;
     2   5  0  0.17388  0      0      0      0      0      0       1;
     3   4  0  0.17103  0      0      0      0      0      0       1;
     4   5  0  0.04211  0      0      0      0      0      0       1;
     4   7  0  0.20912  0      0      0      0      0      0       1;
     4   9  0  0.55618  0      0      0      0      0      0       1;
     5   6  0  0.25202  0      0      0      0      0      0       1;
     6  11  0   0.1989  0      0      0      0      0      0       1;
     6  12  0  0.25581  0      0      0      0      0      0       1;
     6  13  0  0.13027  0      0      0      0      0      0       1;
     7   8  0  0.17615  0      0      0      0      0      0       1;
     7   9  0  0.11001  0      0      0      0      0      0       1;
     9  10  0   0.0845  0      0      0      0      0      0       1;
     9  14  0  0.27038  0      0      0      0      0      0       1;
    10  11  0  0.19207  0      0      0      0      0      0       1;
    12  13  0  0.19988  0      0      0      0      0      0       1;
    13  14  0  0.34802  0      0      0      0      0      0       1;
     2  15  0      0.1  0      0      0      0      0      0       1;
     3  16  0      0.1  0      0      0      0      0      0       1;
     6  17  0      0.1  0      0      0      0      0      0       1;
];
